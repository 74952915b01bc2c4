using System.Runtime.Intrinsics.X86;
using Atoll.Precompiler;

// Precompile.targets runs this as: FOLDER PLATFORM [INSTRUCTION-SET]. Every file that FOLDER/inputs.txt lists is
// written to FOLDER, precompiled or as it is.
var (folder, platform) = (args[0], args[1]);
var inputs = Array.ConvertAll(File.ReadAllLines(Path.Combine(folder, "inputs.txt")), InputAssembly.Read);

// Given x86-64-v4, the compiler also assumes AVX10, and a processor without that would refuse many methods.
var instructionSet = args is [_, _, var given] ? given
    : !platform.EndsWith("-x64", StringComparison.Ordinal) ? null
    : Avx512F.IsSupported ? "native"
    : "x86-64-v3";
new Precompilation(new Crossgen(platform, inputs), inputs, folder).Run(instructionSet);
