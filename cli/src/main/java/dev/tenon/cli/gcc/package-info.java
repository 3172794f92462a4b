/** What Tenon asks of a target's GCC, which is to preprocess and to link. */
package dev.tenon.cli.gcc;
