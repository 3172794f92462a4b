package dev.tenon.machine.arm;

/** The build attributes of ARM's ABI. */
final class AttributeTag {
    static final int CPU_RAW_NAME = 4;
    static final int CPU_NAME = 5;
    static final int CPU_ARCH = 6;
    static final int PROFILE = 7;
    static final int ARM_ISA = 8;
    static final int THUMB_ISA = 9;
    static final int FP_ARCH = 10;
    static final int WMMX_ARCH = 11;
    static final int SIMD_ARCH = 12;
    static final int HARD_FP_USE = 27;
    static final int FP_HALF_EXTENSION = 36;
    static final int FP_HALF_FORMAT = 38;
    static final int MP_EXTENSION = 42;
    static final int DIVIDE = 44;
    static final int DSP_EXTENSION = 46;
    static final int MVE_ARCH = 48;
    static final int NO_DEFAULTS = 64;
    static final int CONFORMANCE = 67;
    static final int VIRTUALIZATION = 68;

    private static final String NAMES = " CPU_raw_name=4 CPU_name=5 CPU_arch=6 CPU_arch_profile=7 ARM_ISA_use=8"
            + " THUMB_ISA_use=9 FP_arch=10 VFP_arch=10 WMMX_arch=11 Advanced_SIMD_arch=12 PCS_config=13"
            + " ABI_PCS_R9_use=14 ABI_PCS_RW_data=15 ABI_PCS_RO_data=16 ABI_PCS_GOT_use=17 ABI_PCS_wchar_t=18"
            + " ABI_FP_rounding=19 ABI_FP_denormal=20 ABI_FP_exceptions=21 ABI_FP_user_exceptions=22"
            + " ABI_FP_number_model=23 ABI_align_needed=24 ABI_align8_needed=24 ABI_align_preserved=25"
            + " ABI_align8_preserved=25 ABI_enum_size=26 ABI_HardFP_use=27 ABI_VFP_args=28 ABI_WMMX_args=29"
            + " ABI_optimization_goals=30 ABI_FP_optimization_goals=31 compatibility=32 CPU_unaligned_access=34"
            + " FP_HP_extension=36 VFP_HP_extension=36 ABI_FP_16bit_format=38 MPextension_use=42 DIV_use=44"
            + " DSP_extension=46 MVE_arch=48 PAC_extension=50 BTI_extension=52 nodefaults=64 also_compatible_with=65"
            + " T2EE_use=66 conformance=67 Virtualization_use=68 BTI_use=74 PACRET_use=76 ";

    private AttributeTag() {}

    /** The number of a name such as {@code Tag_CPU_name}, or -1. */
    static int named(String name) {
        int at = name.startsWith("Tag_") ? NAMES.indexOf(" " + name.substring("Tag_".length()) + "=") : -1;
        return at < 0 ? -1 : Integer.parseInt(NAMES.substring(NAMES.indexOf('=', at) + 1, NAMES.indexOf(' ', at + 1)));
    }
}
