namespace Atoll.Precompiler;

/// <summary>Decides how each assembly is compiled, and passes over those that the folder holds already.</summary>
internal sealed class Precompilation(Crossgen crossgen, IReadOnlyList<InputAssembly> inputs, string folder)
{
    /// <summary>Only these are compiled for an instruction set, so the rest serve on any processor.</summary>
    private static readonly string[] Search = ["Atoll.Numerics", "Atoll.Evolution", "Atoll.Mechanisms"];

    /// <summary>Large, and hardly used. The compiler never finishes the first.</summary>
    private static readonly string[] LeftPlain =
        ["LanguageExt.Core", "MathNet.Numerics", "System.Reactive", "System.Linq.Async", "Akka.Streams"];

    /// <summary>
    /// Also compiles the framework's generic code for our types, and inlines its vectors. The runtime checks that such
    /// code is unchanged in the framework that it has.
    /// </summary>
    private static readonly string[] WithFramework = ["--opt-cross-module:*", "--non-local-generics-module:*"];

    /// <summary>Each compilation uses every core, but not while it starts and writes.</summary>
    private static readonly ParallelOptions TwoAtOnce = new() { MaxDegreeOfParallelism = 2 };

    private readonly InputAssembly[] own = [.. inputs.Where(input => input.IsOwn)];
    private readonly InputAssembly[] libraries = [.. inputs.Where(input => !input.IsOwn)];

    private IEnumerable<string> LibraryPaths => libraries.Where(each => each.IsManaged).Select(each => each.Path);

    /// <param name="instructionSet">As the compiler names it, or null for the platform's least.</param>
    public void Run(string? instructionSet)
    {
        Renew("libraries", Stamp(libraries), CompileLibraries);
        var stamp = $"{instructionSet} {GetType().Module.ModuleVersionId} {Stamp(inputs)}";
        Renew("own", stamp, () => CompileOwn(instructionSet));
    }

    private string Stamp(IEnumerable<InputAssembly> assemblies) => string.Join('\n',
    [
        crossgen.Identity, string.Join(' ', [.. LeftPlain, .. WithFramework]),
        .. assemblies.Select(each => each.IsOwn ? $"{each.Version}" : $"{each.Version} {each.Path}"),
    ]);

    private void Renew(string name, string stamp, Action compile)
    {
        var path = Path.Combine(folder, $"{name}.stamp");
        if (File.Exists(path) && File.ReadAllText(path) == stamp)
            return;
        File.Delete(path);
        compile();
        File.WriteAllText(path, stamp);
    }

    private void CompileLibraries() => Parallel.ForEach(libraries, TwoAtOnce, library =>
    {
        // Every run starts Akka. For the others, the framework's code would only double the time that this takes.
        var options = library.Name == "Akka" ? WithFramework : [];
        if (library.NeedsCompiling && !LeftPlain.Contains(library.Name))
            crossgen.Compile(library.Path, library.PathIn(folder), LibraryPaths, options);
        else
            File.Copy(library.Path, library.PathIn(folder), overwrite: true);
    });

    /// <summary>They are always installed together, so each may inline the others' code.</summary>
    private void CompileOwn(string? instructionSet)
    {
        var unmarked = Directory.CreateDirectory(Path.Combine(folder, "unmarked")).FullName;
        foreach (var assembly in own)
            OptimisationFlags.CopyWithout(assembly.Path, assembly.PathIn(unmarked));
        var profile = Path.Combine(folder, "scores.mibc");
        var paths = Array.ConvertAll(own, assembly => assembly.PathIn(unmarked));
        ScoreProfile.Write(profile, inputs.Where(each => each.IsManaged).ToDictionary(each => each.Name), Search);

        string[] together = [.. WithFramework, "--inputbubble", .. paths.Select(path => $"--inputbubbleref:{path}")];
        string[] tuned = instructionSet is null ? [] : ["--instruction-set", instructionSet];
        Parallel.ForEach(own, TwoAtOnce, assembly =>
        {
            string[] options =
            [
                .. together, .. Search.Contains(assembly.Name) ? tuned : [],
                .. assembly.Name == Search[^1] ? ["--mibc", profile] : Array.Empty<string>(),
            ];
            crossgen.Compile(assembly.PathIn(unmarked), assembly.PathIn(folder), [.. paths, .. LibraryPaths], options);
            OptimisationFlags.Restore(assembly.Path, assembly.PathIn(folder));
        });
    }
}
