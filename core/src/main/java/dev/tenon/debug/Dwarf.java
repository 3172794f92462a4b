package dev.tenon.debug;

/** The numbers of the DWARF standard that more than one writer needs. */
final class Dwarf {
    static final int OFFSET_SIZE = 4;
    static final int VERSION_3 = 3;
    static final int VERSION_4 = 4;
    static final int VERSION_5 = 5;

    static final int FORM_ADDR = 0x01;
    static final int FORM_DATA2 = 0x05;
    static final int FORM_DATA4 = 0x06;
    static final int FORM_FLAG = 0x0C;
    static final int FORM_STRP = 0x0E;
    static final int FORM_UDATA = 0x0F;
    static final int FORM_REF_UDATA = 0x15;
    static final int FORM_SEC_OFFSET = 0x17;
    static final int FORM_FLAG_PRESENT = 0x19;
    static final int FORM_DATA16 = 0x1E;
    static final int FORM_LINE_STRP = 0x1F;

    private Dwarf() {}
}
