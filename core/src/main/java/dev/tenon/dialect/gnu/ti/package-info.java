/**
 * The assembler language of Texas Instruments' signal processors, as GNU as reads it. It is a part of the GNU
 * dialect, and knows no machine and no format.
 */
package dev.tenon.dialect.gnu.ti;
