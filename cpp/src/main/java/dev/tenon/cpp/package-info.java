/** Preprocesses assembly with the library jcpp, and turns any preprocessor's result into a source and reports. */
package dev.tenon.cpp;
