<?xml version="1.0" encoding="UTF-8"?>
<!-- Standard output is for results. Set ITOOLS_LOG=INFO or DEBUG to see more on standard error. -->
<configuration>
    <appender name="STDERR" class="ch.qos.logback.core.ConsoleAppender">
        <target>System.err</target>
        <encoder>
            <pattern>%level %logger{0}: %msg%n%nopex</pattern>
        </encoder>
    </appender>
    <!-- The commands report a load flow that fails in their own words. -->
    <logger name="com.powsybl.openloadflow" level="${ITOOLS_LOG:-OFF}"/>
    <root level="${ITOOLS_LOG:-ERROR}">
        <appender-ref ref="STDERR"/>
    </root>
</configuration>
