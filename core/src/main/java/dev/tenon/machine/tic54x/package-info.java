/** What is procedural in the TMS320C54x: its addresses and conditions, its modes, and the checks of its pipeline. */
package dev.tenon.machine.tic54x;
