using System.Text;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tests;

/// <summary>Reads a file's content as the command would, with options such as <c>table.curve=2</c>.</summary>
internal static class Upload
{
    public static Job Of(byte[] content, string name, params string[] options) => JobLoader.FromUpload(
        [new(name, content)],
        options.Select(each => each.Split('=', 2)).ToDictionary(each => each[0], each => (object?)each[1])).Job;

    public static Job Of(string text, string name, params string[] options) =>
        Of(Encoding.UTF8.GetBytes(text), name, options);

    public static Job OfFile(string path, params string[] options) =>
        Of(File.ReadAllBytes(path), Path.GetFileName(path), options);

    public static List<Vector3D> Points(this Job job) =>
        [.. job.Targets.Select(target => new Vector3D(target.X!.Value, target.Y!.Value, target.Z ?? 0))];

    public static string Said(this Job job) => string.Join('\n', job.Notes);
}
