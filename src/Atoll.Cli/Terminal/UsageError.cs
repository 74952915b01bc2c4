using System.CommandLine;
using System.CommandLine.Parsing;
using Atoll.Evolution.Settings;

namespace Atoll.Cli.Terminal;

/// <summary>One message for a command line that cannot be parsed.</summary>
internal static class UsageError
{
    /// <summary>Null if nothing is wrong.</summary>
    public static string? Describe(ParseResult parsed)
    {
        if (parsed.Errors.Count == 0)
            return null;
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "atoll --help" : $"atoll {command.Name} --help";

        // An unknown option that comes first is taken for an argument, and leaves the real argument unmatched.
        var words = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        var option = parsed.UnmatchedTokens.Concat(words).FirstOrDefault(word => word is ['-', '-', ..]);
        if (option is not null)
            return MessageText.Unknown("option", option.Split('=')[0], [.. command.Options.Select(each => each.Name)]);
        if (parsed.UnmatchedTokens is [var word, ..])
        {
            // Without its quotes, a connection falls apart into words, any of which may be from its password.
            if (parsed.Tokens.Any(token => token.Value.StartsWith("--db", StringComparison.Ordinal)
                || SecretText.MayBeIn(token.Value)))
            {
                return $"A word was not expected. Put a value with spaces, as --db may have, in quotes. See {help}.";
            }

            return command.Subcommands.Count > 0
                ? MessageText.Unknown("command", word, [.. command.Subcommands.Select(each => each.Name)])
                : $"{MessageText.Quote(word)} was not expected. See {help}.";
        }

        return parsed.Errors[0].SymbolResult is ArgumentResult { Parent: not OptionResult, Tokens.Count: 0 } missing
            ? $"{missing.Argument.Name} is missing. {missing.Argument.Description} See {help}."
            : $"{parsed.Errors[0].Message} See {help}.";
    }
}
