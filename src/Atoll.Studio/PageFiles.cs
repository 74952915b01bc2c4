using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace Atoll.Studio;

/// <summary>Serves what is under Page/, which is embedded as it is written.</summary>
internal static class PageFiles
{
    /// <summary>The page may run only its own scripts and reach only its own node, and no site may frame it.</summary>
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'";

    private static readonly Assembly Own = typeof(PageFiles).Assembly;

    /// <summary>By path. A build on Windows names them with its own separator.</summary>
    private static readonly Dictionary<string, string> Resources =
        Own.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    public static IResult Serve(string? name, HttpResponse response)
    {
        if (name is null || !Resources.TryGetValue(name, out var resource))
            return Results.NotFound();
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers["Cross-Origin-Opener-Policy"] = "same-origin";
        return Results.Stream(Own.GetManifestResourceStream(resource)!, Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        });
    }
}
