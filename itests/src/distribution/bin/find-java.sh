# Sourced by the launchers. find_java TOOL prints the home of a Java 21 or later that has bin/TOOL, or fails with a message.

java_major() {
    local version
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release" 2>/dev/null)
    [ -n "$version" ] || version=$("$1/bin/java" -version 2>&1 | sed -n 's/.*version "\([0-9]*\).*/\1/p')
    echo "${version:-0}"
}

find_java() {
    local on_path candidate folder folders homes
    on_path=$(command -v java) && on_path=$(readlink -f "$on_path") && on_path=${on_path%/bin/java}
    homes=("${JAVA_HOME:-}" "$on_path")
    IFS=: read -r -a folders <<< "${ITOOLS_JAVA_DIRS-/usr/lib/jvm:/usr/java:/opt/java:/opt:/Library/Java/JavaVirtualMachines:${HOME:-}/.sdkman/candidates/java:${HOME:-}/.jdks}"
    for folder in ${folders[@]+"${folders[@]}"}; do
        homes+=("$folder"/* "$folder"/*/Contents/Home)
    done
    for candidate in "${homes[@]}"; do
        if [ -n "$candidate" ] && [ -x "$candidate/bin/$1" ] && [ "$(java_major "$candidate")" -ge 21 ]; then
            echo "$candidate"
            return 0
        fi
    done
    echo "error: Open Feeder needs a JDK 21 or later, and none was found. Install one, or set JAVA_HOME to it." >&2
    return 1
}
