using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Statements;

namespace Atoll.Mechanisms.Formulas;

/// <summary>A part of a formula as it was written. Only brackets make the tree deeper.</summary>
/// <param name="Offset">Of its first character in the formula.</param>
internal abstract record FormulaSyntax(int Offset)
{
    public static InputException Refusal(StatedText formula, int offset, string message) =>
        new($"in {formula.Key}, {message}", formula.Key) { Spot = (formula.Item, offset) };

    public sealed record Literal(int Offset, string Text) : FormulaSyntax(Offset);

    /// <param name="Number">What stands in square brackets after it, if anything.</param>
    public sealed record Reference(int Offset, string Name, FormulaSyntax? Number) : FormulaSyntax(Offset);

    public sealed record FunctionCall(int Offset, string Name, FormulaSyntax[] Arguments) : FormulaSyntax(Offset);

    /// <summary>Operands with operators of one precedence between them.</summary>
    public sealed record OperatorChain(FormulaSyntax First, ChainLink[] Rest) : FormulaSyntax(First.Offset);

    /// <summary>-a ^ -b ^ c, which is read from the right. A sign covers all that follows it.</summary>
    public sealed record PowerChain((bool IsNegated, FormulaSyntax Operand)[] Levels)
        : FormulaSyntax(Levels[0].Operand.Offset);

    public sealed record ChainLink(int Offset, string Operator, FormulaSyntax Operand);
}
