using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Security;
using Atoll.Evolution.Settings;

namespace Atoll.Cli.Nodes;

internal static class CertificatesCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where to keep the files." };
        var hosts = new EnvironmentOption(
            "--hosts", "HOST,...", "The names by which clients call the nodes over HTTPS, beside localhost.");
        var command = new Command(
            "certificates", "Make a cluster's certificates, API token and database password, keeping any that exist.")
        {
            folder,
            hosts.Option,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
                throw new InputException(
                    $"'{path}' is not a folder. Name a new folder, or one that this command filled before.");
            var written = new SecretsFolder(path).Complete(hosts.Hosts(parsed));
            ConsoleText.Line(written.Count > 0
                ? $"Wrote {string.Join(", ", written)} in {path}."
                : $"{path} is complete; nothing was changed.");
            var token = ConsoleText.ShellQuote(Path.Combine(path, SecretsFolder.TokenFile));
            ConsoleText.Line(
                $"Start each node with: --certificates {ConsoleText.ShellQuote(path)} --token-file {token}");
            ConsoleText.Line($"No node needs {SecretsFolder.AuthorityKeyFile}, which only signs new certificates.");
        });
        return command;
    }
}
