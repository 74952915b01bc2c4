using System.Globalization;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Statements;
using static Atoll.Mechanisms.Formulas.FormulaSyntax;

namespace Atoll.Mechanisms.Formulas;

/// <summary>Puts a job's formulas on one tape, giving names their meanings. A fault is an InputException.</summary>
internal sealed class FormulaCompiler
{
    /// <summary>Of all formulas together, with their sums and products written out.</summary>
    public const int MostOperations = 50_000;

    private static readonly string[] Comparisons = ["<", "<=", ">", ">=", "==", "!="], Series = ["sum", "product"];

    private static readonly Dictionary<string, double> Constants =
        new() { ["pi"] = Math.PI, ["π"] = Math.PI, ["e"] = Math.E };

    private readonly ProblemStatement statement;
    private readonly Dictionary<string, TapeValue> names = [];
    private StatedText formula = new("", "");
    private int visited;

    public FormulaCompiler(ProblemStatement statement)
    {
        this.statement = statement;
        foreach (var (name, domain) in statement.Each)
            names[name] = Tape.Variable(continuous: !domain.IsDiscrete && !domain.Range.IsFixed);
        foreach (var (name, part) in statement.Parts)
            names[name] = Compile(Parse(part));
    }

    public TapeBuilder Tape { get; } = new();

    public TapeValue this[string name] => names[name];

    public TapeValue Objective(StatedText text)
    {
        var syntax = Parse(text);
        return syntax is OperatorChain { Rest: [var link, ..] } && Comparisons.Contains(link.Operator)
            ? throw Refuse(link.Offset, $"a comparison belongs under {ProblemStatement.ConstraintsKey}.")
            : Defined(syntax);
    }

    /// <summary>One for each comparison, so two for <c>1 &lt;= x &lt;= 2</c>.</summary>
    public List<(TapeValue Left, string Comparison, TapeValue Right)> Constraints(StatedText text)
    {
        if (Parse(text) is not OperatorChain chain || chain.Rest[0].Operator is "+" or "-" or "*" or "/")
            throw Refuse(text.Text.TrimEnd().Length, "a constraint needs <=, >= or ==, and something on each side.");
        foreach (var link in chain.Rest.Where(link => link.Operator is not ("<=" or ">=" or "==")))
        {
            throw Refuse(link.Offset, $"'{link.Operator}' cannot make a constraint. " + link.Operator switch
            {
                "<" or ">" => $"The best design often lies on its limit, so write {link.Operator}=.",
                "and" => "List each one by itself.",
                _ => "Use <=, >= or ==; min(a, b) <= 0 holds if either does.",
            });
        }

        TapeValue[] sides = [Defined(chain.First), .. chain.Rest.Select(link => Defined(link.Operand))];
        return [.. chain.Rest.Select((link, index) => (sides[index], link.Operator, sides[index + 1]))];
    }

    private FormulaSyntax Parse(StatedText text) => FormulaParser.Read(formula = text);

    private InputException Refuse(int offset, string message) => Refusal(formula, offset, message);

    private TapeValue Defined(FormulaSyntax syntax) =>
        Compile(syntax) is var value && value.Constant is { } constant && !double.IsFinite(constant)
            ? throw Refuse(syntax.Offset, "this has no finite value, whatever the variables are.")
            : value;

    private TapeValue Compile(FormulaSyntax syntax)
    {
        if (Tape.Slots > MostOperations || ++visited > 8 * MostOperations)
            throw Refuse(syntax.Offset, $"the formulas come to more than the limit of {MostOperations:N0} operations.");
        return syntax switch
        {
            Literal literal => double.Parse(literal.Text, CultureInfo.InvariantCulture) is var number
                && double.IsFinite(number)
                ? Tape.Constant(number)
                : throw Refuse(literal.Offset, $"{MessageText.Shorten(literal.Text)} is too large for a number."),
            Reference reference => Look(reference),
            FunctionCall call => Series.Contains(call.Name) ? WriteOut(call) : Call(call),
            OperatorChain chain => Chain(chain),
            _ => Powers((PowerChain)syntax),
        };
    }

    /// <summary>In a &lt; b &lt; c, both must hold.</summary>
    private TapeValue Chain(OperatorChain chain)
    {
        var left = Compile(chain.First);
        var result = left;
        foreach (var (index, link) in chain.Rest.Index())
        {
            var (right, compares) = (Compile(link.Operand), index > 0 && Comparisons.Contains(link.Operator));
            result = compares
                ? FormulaFunctions.Operate("and", result, FormulaFunctions.Operate(link.Operator, left, right))
                : FormulaFunctions.Operate(link.Operator, result, right);
            left = right;
        }

        return result;
    }

    private TapeValue Powers(PowerChain chain)
    {
        TapeValue? result = null;
        foreach (var (isNegated, operand) in Enumerable.Reverse(chain.Levels))
        {
            var value = result is { } exponent ? FormulaFunctions.Raise(Compile(operand), exponent) : Compile(operand);
            result = isNegated ? -value : value;
        }

        return result!.Value;
    }

    private TapeValue Look(Reference reference)
    {
        var name = reference.Name + (reference.Number is { } number ? $"{Whole(number)}" : "");
        if (names.TryGetValue(name, out var value))
            return value;
        if (Constants.TryGetValue(name, out var constant))
            return Tape.Constant(constant);
        List<string> known = [.. names.Keys, "pi"];
        var reason = statement.Variables.FirstOrDefault(each => each.Name == reference.Name) is { Count: { } count } row
            ? $"there is no '{name}', only {row.Name}[1] to {row.Name}[{count}]."
            : statement.Parts.Any(part => part.Name == name)
            ? $"'{name}' is not known yet. A part may use only those before it."
            : FormulaFunctions.All.ContainsKey(name) ? $"'{name}' is a function, so it needs brackets: {name}(x)."
            : $"there is an unknown name {MessageText.Quote(name)}.{MessageText.Suggest(name, known)} "
                + $"Known: {MessageText.List(known)}.";
        throw Refuse(reference.Offset, reason);
    }

    private TapeValue Call(FunctionCall call)
    {
        var (name, arguments) = (call.Name, call.Arguments);
        if (!FormulaFunctions.All.TryGetValue(name, out var function))
        {
            string[] known = [.. FormulaFunctions.All.Keys, .. Series];
            throw Refuse(call.Offset, names.ContainsKey(name) || Constants.ContainsKey(name)
                ? $"'{name}' is no function. To multiply, put * before the bracket."
                : $"there is an unknown function {MessageText.Quote(name)}.{MessageText.Suggest(name, known)} "
                    + $"Known: {string.Join(", ", known)}.");
        }

        if (function.Arguments == 0 ? arguments.Length < 2 : arguments.Length != function.Arguments)
        {
            var wanted = function.Arguments == 0 ? "two or more" : $"{function.Arguments}";
            throw Refuse(
                call.Offset, $"{name} has {MessageText.Count(arguments.Length, "argument")}, but takes {wanted}.");
        }

        // Within a sum, the branch that is not taken may name a variable beyond the end of its row.
        var first = Compile(arguments[0]);
        return name == "if" && first.Constant is { } condition and not double.NaN
            ? Compile(arguments[condition != 0 ? 1 : 2])
            : function.Build([first, .. arguments.Skip(1).Select(Compile)]);
    }

    private TapeValue WriteOut(FunctionCall call)
    {
        if (call.Arguments is not [Reference { Number: null, Name: var counter }, var from, var to, var term])
            throw Refuse(call.Offset, $"a {call.Name} is written {call.Name}(i, first, last, term).");
        if (names.ContainsKey(counter))
            throw Refuse(call.Arguments[0].Offset, $"'{counter}' has a meaning already. Count with another name.");
        var (first, last, isSum) = (Whole(from), Whole(to), call.Name == "sum");
        TapeValue? total = null;
        for (var number = first; number <= last; number++)
        {
            names[counter] = Tape.Constant(number);
            total = total is not { } soFar ? Compile(term) : isSum ? soFar + Compile(term) : soFar * Compile(term);
        }

        names.Remove(counter);
        return total ?? Tape.Constant(isSum ? 0 : 1);
    }

    private int Whole(FormulaSyntax syntax) =>
        Compile(syntax).Constant is { } value && double.IsInteger(value) && Math.Abs(value) < 1e9
            ? (int)value
            : throw Refuse(syntax.Offset, "this must be a whole number that depends on no variable.");
}
