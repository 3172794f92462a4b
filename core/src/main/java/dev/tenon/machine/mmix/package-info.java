/** What MMIX and its language MMIXAL need beyond the description. It knows {@code machine.common}, and no other machine. */
package dev.tenon.machine.mmix;
