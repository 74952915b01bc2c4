// The inner loops hold many 64-byte locals, and clearing them at each call would cost as much as the work. Memory
// from stackalloc is therefore not cleared in the projects that include this file.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
