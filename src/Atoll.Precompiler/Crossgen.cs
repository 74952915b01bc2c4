using System.Diagnostics;

namespace Atoll.Precompiler;

/// <summary>.NET's ReadyToRun compiler, aimed at one platform.</summary>
internal sealed class Crossgen(string platform, IReadOnlyList<InputAssembly> inputs)
{
    private static readonly string Program = (string)AppContext.GetData("Crossgen")!;

    private readonly string[] target =
    [
        "--targetos", platform.Split('-')[0] is var system && system == "win" ? "windows" : system,
        "--targetarch", platform.Split('-')[^1],
    ];

    private readonly string[] frameworks = inputs.Any(input => input.Name == "System.Private.CoreLib")
        ? []
        : [FolderOf(typeof(object)), FolderOf(typeof(Microsoft.AspNetCore.Http.HttpContext))];

    /// <summary>All that its output depends on, beside the inputs and options.</summary>
    public string Identity => string.Join(' ', [Program, .. target, .. frameworks]);

    public void Compile(string input, string output, IEnumerable<string> references, IEnumerable<string> options)
    {
        string[] arguments =
        [
            input, "--out", output, "--optimize", .. target, .. options,
            .. references.Concat(frameworks).Select(reference => $"--reference:{reference}"),
        ];

        // Windows allows no command line of this length.
        var listed = Path.ChangeExtension(output, "rsp");
        File.WriteAllLines(listed, arguments);
        using var process = Process.Start(new ProcessStartInfo(Program, [$"@{listed}"])
        {
            RedirectStandardOutput = true,
        })!;
        var printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{input} could not be precompiled; -p:Precompile=false packs Atoll without that. {printed}");
        }
    }

    private static string FolderOf(Type type) => Path.Combine(Path.GetDirectoryName(type.Assembly.Location)!, "*.dll");
}
