using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Statements;
using Superpower;
using Superpower.Model;
using Superpower.Parsers;
using Superpower.Tokenizers;
using static Atoll.Mechanisms.Formulas.FormulaSyntax;

namespace Atoll.Mechanisms.Formulas;

/// <summary>The grammar of a formula. It knows no names.</summary>
internal static class FormulaParser
{
    public const int DeepestNesting = 64;

    /// <summary>Of a number or a name, which a sum may read many thousands of times.</summary>
    private const int LongestToken = 100;

    public const string CommaHint = "Within YAML's [ ] or { }, a formula with a comma needs quotes.";

    private static readonly Tokenizer<TokenKind> Tokens = new TokenizerBuilder<TokenKind>()
        .Ignore(Span.WhiteSpace)
        .Match(Span.Regex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"), TokenKind.Number)
        .Match(Span.Regex(@"[\p{L}_][\p{L}\p{Nd}_]*"), TokenKind.Word)
        .Match(Span.Regex(@"(?:\*\*|[<>=!]=|[\s\S])"), TokenKind.Symbol)
        .Build();

    private static readonly TokenListParser<TokenKind, FormulaSyntax> Inner = Parse.Ref(() => Whole!);

    private static readonly TokenListParser<TokenKind, FormulaSyntax> Operand = Token.EqualTo(TokenKind.Number)
        .Select(number => (FormulaSyntax)new Literal(number.Position.Absolute, number.ToStringValue()))
        .Or(Token.EqualTo(TokenKind.Word).Then(AfterName))
        .Or(Inner.Between(AnyOf("("), AnyOf(")")));

    private static readonly TokenListParser<TokenKind, FormulaSyntax> Power = AnyOf("+", "-").Many()
        .Then(signs => Operand.Select(operand => (signs.Count(sign => TextOf(sign) == "-") % 2 == 1, operand)))
        .AtLeastOnceDelimitedBy(AnyOf("^", "**"))
        .Select(levels => levels is [(false, var only)] ? only : new PowerChain(levels));

    private static readonly TokenListParser<TokenKind, FormulaSyntax> Whole = Power.Chained("*", "/").Chained("+", "-")
        .Chained("<", "<=", ">", ">=", "==", "!=").Chained("and").Chained("or");

    private enum TokenKind
    {
        Number,
        Word,
        Symbol,
    }

    public static bool IsName(string text) => text is not ("and" or "or") && !char.IsDigit(text.FirstOrDefault('0'))
        && text.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

    /// <exception cref="InputException">It is no formula, or is nested too deeply.</exception>
    public static FormulaSyntax Read(StatedText formula)
    {
        // What word processors put for an operator. Each is one character for one, so that columns stay true.
        var text = formula.Text.Replace('\u2212', '-').Replace('\u2013', '-').Replace('×', '*').Replace('·', '*');
        CheckBrackets(formula);
        var tokens = Tokens.Tokenize(text);
        foreach (var token in tokens.Where(token => token.Span.Length > LongestToken))
            throw Refusal(formula, token.Position.Absolute, $"this is over the limit of {LongestToken} characters.");
        var parsed = Whole.AtEnd().TryParse(tokens);
        if (parsed.HasValue)
            return parsed.Value;
        throw parsed.Remainder.IsAtEnd
            ? Refusal(formula, text.TrimEnd().Length, "the formula ends where a number, a name or a bracket must come.")
            : Unexpected(formula, parsed.Remainder.ConsumeToken().Value);
    }

    private static string TextOf(Token<TokenKind> token) => token.ToStringValue() switch
    {
        "≤" => "<=",
        "≥" => ">=",
        var text => text,
    };

    private static TokenListParser<TokenKind, Token<TokenKind>> AnyOf(params string[] texts) => input =>
        input.ConsumeToken() is { HasValue: true } next && texts.Contains(TextOf(next.Value))
            ? next
            : TokenListParserResult.Empty<TokenKind, Token<TokenKind>>(input);

    private static TokenListParser<TokenKind, FormulaSyntax> AfterName(Token<TokenKind> word)
    {
        var (offset, name) = (word.Position.Absolute, word.ToStringValue());
        return Inner.ManyDelimitedBy(AnyOf(",")).Between(AnyOf("("), AnyOf(")"))
            .Select(arguments => (FormulaSyntax)new FunctionCall(offset, name, arguments))
            .Or(Inner.Between(AnyOf("["), AnyOf("]"))
                .Select(number => (FormulaSyntax)new Reference(offset, name, number)))
            .OptionalOrDefault(new Reference(offset, name, null));
    }

    private static TokenListParser<TokenKind, FormulaSyntax> Chained(
        this TokenListParser<TokenKind, FormulaSyntax> operand, params string[] operators)
    {
        var links = AnyOf(operators)
            .Then(sign => operand.Select(next => new ChainLink(sign.Position.Absolute, TextOf(sign), next))).Many();
        return operand.Then(first => links.Select(rest => rest.Length == 0 ? first : new OperatorChain(first, rest)));
    }

    /// <summary>Before anything recurses, and because the bracket that was opened is the place to look.</summary>
    private static void CheckBrackets(StatedText formula)
    {
        Stack<int> open = [];
        foreach (var (offset, letter) in formula.Text.Index())
        {
            if (letter is '(' or '[')
                open.Push(offset);
            else if (letter is ')' or ']' && !open.TryPop(out _))
                throw Refusal(formula, offset, $"'{letter}' closes no bracket. {CommaHint}");
            if (open.Count > DeepestNesting)
                throw Refusal(formula, offset, $"brackets are nested deeper than the limit of {DeepestNesting}.");
        }

        if (open.TryPop(out var last))
            throw Refusal(formula, last, $"this '{formula.Text[last]}' is never closed. {CommaHint}");
    }

    private static InputException Unexpected(StatedText formula, Token<TokenKind> token)
    {
        var (text, offset) = (token.ToStringValue(), token.Position.Absolute);
        var hint = text switch
        {
            _ when token.Kind != TokenKind.Symbol || text == "(" => " An operator is missing before it, such as *.",
            "=" => " Compare with <=, >= or ==.",
            "," => " It only separates a function's arguments, and decimals take a point.",
            "?" or ":" => " A conditional is written if(condition, then, otherwise).",
            "&" or "|" => " Conditions are joined by 'and' and 'or'.",
            "%" => " A remainder is written mod(a, b).",
            "." => " Functions have plain names, such as sqrt.",
            _ => "",
        };
        return Refusal(formula, offset, $"{MessageText.Quote(text)} cannot stand here.{hint}");
    }
}
