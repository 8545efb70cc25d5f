// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.support.Words;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The classes that are read, with their properties in OpenDSS's order, on which positions and abbreviations depend.
 * A property marked {@code -} has no effect on a load flow; one marked {@code !} has, and is refused unless it is 0 or no.
 */
enum ElementClass {
    VSOURCE("Vsource", "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 -scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly "
            + "daily -duty model puzideal -spectrum -basefreq enabled like"),
    LINECODE("LineCode", "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps -emergamps -faultrate -pctperm -repair kron rg xg rho neutral b1 b0 -seasons "
            + "-ratings -linetype like"),
    WIREDATA("WireData", "rdc rac runits gmrac gmrunits radius radunits normamps -emergamps diam -seasons -ratings capradius like"),
    CNDATA("CNData", "k diastrand gmrstrand rstrand epsr inslayer diains diacable rdc rac runits gmrac gmrunits radius radunits normamps -emergamps diam -seasons -ratings "
            + "capradius like"),
    TSDATA("TSData", "diashield tapelayer tapelap epsr inslayer diains diacable rdc rac runits gmrac gmrunits radius radunits normamps -emergamps diam -seasons -ratings "
            + "capradius like"),
    LINESPACING("LineSpacing", "nconds nphases x h units like"),
    LINEGEOMETRY("LineGeometry", "nconds nphases cond wire x h units normamps -emergamps reduce spacing wires cncable tscable cncables tscables -seasons -ratings -linetype like"),
    LINE("Line", "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry units spacing wires earthmodel cncables tscables "
            + "b1 b0 -seasons -ratings -linetype normamps -emergamps -faultrate -pctperm -repair basefreq enabled like"),
    XFMRCODE("XfmrCode", "phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt xscarray -thermal -n -m -flrise -hsrise %loadloss %noloadloss "
            + "normhkva -emerghkva maxtap mintap numtaps %imag ppm_antifloat %rs x12 x13 x23 -rdcohms -seasons -ratings like"),
    TRANSFORMER("Transformer", "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt xscarray -thermal -n -m -flrise -hsrise %loadloss "
            + "%noloadloss normhkva -emerghkva -sub maxtap mintap numtaps -subname %imag ppm_antifloat %rs -bank xfmrcode -xrconst x12 x13 x23 leadlag -wdgcurrents "
            + "-core -rdcohms -seasons -ratings -normamps -emergamps -faultrate -pctperm -repair basefreq enabled like"),
    REGCONTROL("RegControl", "transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr revx tapdelay -debugtrace maxtapchange inversetime "
            + "tapwinding vlimit ptphase revthreshold revdelay revneutral -eventlog remoteptratio tapnum -reset ldc_z rev_z cogen -basefreq enabled like"),
    CAPACITOR("Capacitor", "bus1 bus2 phases kvar kv conn !cmatrix cuf r xl harm numsteps states normamps -emergamps -faultrate -pctperm -repair basefreq enabled like"),
    CAPCONTROL("CapControl", "element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride vmax vmin delayoff deadtime ctphase ptphase vbus -eventlog "
            + "!usermodel -userdata pctminkvar -reset -controlsignal -basefreq enabled like"),
    REACTOR("Reactor", "bus1 bus2 phases kvar kv conn rmatrix xmatrix !parallel r x rp z1 z2 z0 z !rcurve !lcurve lmh normamps -emergamps -faultrate -pctperm -repair basefreq "
            + "enabled like"),
    LOAD("Load", "phases bus1 kv kw pf model yearly daily duty -growth conn kvar rneut -xneut status -class vminpu vmaxpu -vminnorm -vminemerg xfkva allocationfactor kva "
            + "-%mean -%stddev cvrwatts cvrvars kwh kwhdays cfactor cvrcurve -numcust zipv -%seriesrl -relweight vlowpu -puxharm -xrharm -spectrum -basefreq enabled "
            + "like"),
    GENERATOR("Generator", "phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty -dispmode !dispvalue conn status -class vpu maxkvar minkvar -pvfactor -forceon -kva "
            + "-mva -xd -xdp -xdpp -h -d !usermodel -userdata -shaftmodel -shaftdata -dutystart -debugtrace !balanced -xrdp !usefuel -fuelkwh -%fuel -%reserve "
            + "-refuel -dynamiceq -dynout -spectrum -basefreq enabled like"),
    PVSYSTEM("PVSystem", "phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve p-tcurve -%r -%x model vminpu vmaxpu !balanced limitcurrent "
            + "yearly daily -duty tyearly tdaily -tduty -class !usermodel -userdata -debugtrace varfollowinverter dutystart wattpriority pfpriority %pminnovars "
            + "%pminkvarmax kvarmax kvarmaxabs -kvdc -kp -pitol -safevoltage -safemode -dynamiceq -dynout controlmode -amplimit -amplimitgain -spectrum -basefreq "
            + "enabled like"),
    STORAGE("Storage", "phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax "
            + "kwrated %kwrated kwhrated kwhstored %stored %reserve state %discharge %charge -%effcharge -%effdischarge %idlingkw -%idlingkvar -%r -%x model vminpu "
            + "vmaxpu !balanced limitcurrent yearly daily -duty dispmode dischargetrigger chargetrigger -timechargetrig -class -dynadll -dynadata !usermodel "
            + "-userdata -debugtrace -kvdc -kp -pitol -safevoltage -safemode -dynamiceq -dynout controlmode -amplimit -amplimitgain -spectrum -basefreq enabled like"),
    INVCONTROL("InvControl", "derlist mode combimode vvc_curve1 !hysteresis_offset voltage_curvex_ref -avgwindowlen voltwatt_curve -dbvmin -dbvmax -argralowv -argrahiv "
            + "-dynreacavgwindowlen -deltaq_factor -voltagechangetolerance -varchangetolerance voltwattyaxis rateofchangemode -lpftau -risefalllimit -deltap_factor "
            + "-eventlog refreactivepower -activepchangetolerance monvoltagecalc !monbus -monbusesvbase !voltwattch_curve -wattpf_curve -wattvar_curve "
            + "-vv_refreactivepower pvsystemlist -vsetpoint -controlmodel -basefreq enabled like"),
    XYCURVE("XYcurve", "npts points yarray xarray csvfile !sngfile !dblfile !x !y -xshift -yshift -xscale -yscale like"),
    LOADSHAPE("LoadShape", "npts interval mult hour -mean -stddev csvfile sngfile dblfile action qmult useactual -pmax qmax sinterval minterval pbase qbase pmult pqcsvfile "
            + "-memorymapping interpolation like"),
    TSHAPE("TShape", "npts interval temp hour -mean -stddev csvfile sngfile dblfile sinterval minterval -action like"),
    SWTCONTROL("SwtControl", "switchedobj switchedterm action lock -delay normal state reset -basefreq enabled like"),
    FUSE("Fuse", "monitoredobj monitoredterm switchedobj switchedterm fusecurve ratedcurrent -delay action -normal state -basefreq enabled like"),
    RECLOSER("Recloser", "monitoredobj monitoredterm switchedobj switchedterm -numfast -phasefast phasedelayed -groundfast -grounddelayed phasetrip -groundtrip -phaseinst "
            + "-groundinst -reset -shots -recloseintervals -delay action -tdphfast -tdgrfast -tdphdelayed -tdgrdelayed -normal state -basefreq enabled like"),
    RELAY("Relay", "monitoredobj monitoredterm switchedobj switchedterm type phasecurve -groundcurve phasetrip -groundtrip -tdphase -tdground -phaseinst -groundinst "
            + "-reset -shots -recloseintervals -delay -overvoltcurve -undervoltcurve -kvbase -47%pickup -46baseamps -46%pickup -46isqt -variable -overtrip -undertrip "
            + "-breakertime action -z1mag -z1ang -z0mag -z0ang -mphase -mground -eventlog -debugtrace -distreverse -normal state -doc_tiltanglelow -doc_tiltanglehigh "
            + "-doc_tripsettinglow -doc_tripsettinghigh -doc_tripsettingmag -doc_delayinner -doc_phasecurveinner -doc_phasetripinner -doc_tdphaseinner "
            + "-doc_p1blocking -basefreq enabled like"),
    TCC_CURVE("TCC_Curve", "-npts c_array -t_array like"),
    /** Meters, and data that no load flow needs. */
    PASSIVE("", ""),
    /** Equipment that is refused unless it is disabled. Its name has its class before it. */
    UNSUPPORTED("", "enabled");

    private static final Set<String> PASSIVE_NAMES = Set.of("energymeter", "monitor", "sensor", "priceshape", "growthshape", "spectrum", "dynamicexp");
    private static final Set<String> UNSUPPORTED_NAMES = Set.of("fault", "isource", "autotrans", "upfc", "upfccontrol", "storagecontroller", "expcontrol", "gendispatcher",
            "indmach012", "gicline", "gicsource", "gictransformer", "vccs", "vsconverter", "espvlcontrol");

    private final String title;
    private final ImmutableList<String> marked;
    private final ImmutableList<String> properties;

    ElementClass(String title, String properties) {
        this.title = title;
        marked = ImmutableList.copyOf(Splitter.on(' ').split(properties));
        this.properties = marked.stream().map(name -> CharMatcher.anyOf("-!").trimLeadingFrom(name)).collect(ImmutableList.toImmutableList());
    }

    static ElementClass named(String name, Place place) {
        return PASSIVE_NAMES.contains(name) ? PASSIVE : UNSUPPORTED_NAMES.contains(name) ? UNSUPPORTED
                : Arrays.stream(values()).filter(kind -> kind.title.equalsIgnoreCase(name)).findFirst()
            .orElseThrow(() -> place.error("elements of class '" + name + "' are not supported"));
    }

    /** The whole name if there is one, else the first that starts so; -1 for none. */
    static int indexOf(List<String> names, String typed) {
        return names.contains(typed) ? names.indexOf(typed) : Iterables.indexOf(names, name -> name.startsWith(typed));
    }

    String title() {
        return title;
    }

    /** Data that equipment refers to. A second {@code New} of its name edits it. */
    boolean isLibrary() {
        return !properties.contains("enabled");
    }

    /** The property that an argument sets, given the one before it. */
    int property(Argument argument, int previous) {
        int index = argument.name().isEmpty() ? previous + 1 : indexOf(properties, argument.name());
        if (index < 0 || index >= properties.size()) {
            throw argument.error("is not a property of " + title + Words.suggestion(argument.name(), properties));
        }
        return index;
    }

    /** Null for a value that has no effect. */
    @Nullable Argument accept(Argument argument, int property) {
        Argument named = argument.named(properties.get(property));
        if (marked.get(property).startsWith("!") && !named.word().matches("[0.,\\s]*|n|no|f|false|none")) {
            throw named.unsupported();
        }
        return marked.get(property).equals(named.name()) ? named : null;
    }
}
