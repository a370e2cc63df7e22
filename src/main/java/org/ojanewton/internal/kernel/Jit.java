package org.ojanewton.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Tells whether this JVM turns the Vector API into vector instructions. Only HotSpot's C2 is known to, and a fused
 * multiply-add that it may not use is emulated with {@code BigDecimal}. Settings decide, never timings, so that the
 * same JVM always gives the same bits.
 */
final class Jit {
  private static final String C2_TIER = "4";

  private Jit() {}

  static boolean compilesVectors() {
    String mode = System.getProperty("java.vm.info", "");
    return System.getProperty("java.vm.name", "").contains("Server VM")
        && !mode.contains("interpreted") && !mode.contains("emulated-client")
        && (ModuleLayer.boot().findModule("jdk.management").isEmpty() || Flags.allowVectors());
  }

  /** Not loaded unless its module is present. */
  private static final class Flags {
    static boolean allowVectors() {
      return is("UseFMA", "true") && is("UseCompiler", "true") && is("UseJVMCICompiler", "false")
          && is("EnableVectorSupport", "true")
          && (is("TieredStopAtLevel", C2_TIER) || is("TieredCompilation", "false"));
    }

    /** A flag that this JVM lacks or hides is taken to have the wanted value. */
    private static boolean is(String flag, String wanted) {
      try {
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return flags == null || flags.getVMOption(flag).getValue().equals(wanted);
      } catch (IllegalArgumentException | SecurityException hidden) {
        return true;
      }
    }
  }
}
