using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Model;
using static Atoll.Jobs.SchemaParts;
using static Atoll.Mechanisms.Statements.ProblemStatement;

namespace Atoll.Jobs;

/// <summary>The JSON Schema of the keys that <see cref="StatementFormat"/> reads.</summary>
internal static class StatementSchema
{
    public static JsonMap Of(Family family) => JsonMap.Of(family.StatementKeys, key => key, key => key switch
    {
        ProgramKey => Typed("The program's name. Only --program NAME=COMMAND says what it runs.", "string"),
        VariablesKey => With(Typed("By name, whose letter case counts.", "object"), new()
        {
            ["additionalProperties"] = With(Range("[low, high], one number to fix it, or a map.", "object"), new()
            {
                ["properties"] = new JsonMap
                {
                    ["range"] = Range("[low, high]."),
                    ["step"] = Typed("Only whole steps from the lower end are taken.", "number"),
                    ["values"] = Typed("In the place of a range: the only values that it may have.", "array"),
                    ["count"] = Typed("Makes so many variables, with the numbers from 1 after the name.", "integer"),
                },
                ["additionalProperties"] = false,
            }),
        }),
        PartsKey => With(
            Typed("Named formulas, each of which may use those before it.", "object", "null"),
            new() { ["additionalProperties"] = Typed("A formula.", "string", "number") }),
        ConstraintsKey => Texts("Formulas with <=, >= or ==.", MostConstraints),
        _ => Texts("The objective's formula, or for a program its name. A list of two or three gives a front.", 3),
    });

    private static JsonMap Range(string description, params string[] otherTypes) => With(
        Typed(description, ["number", "array", .. otherTypes]),
        new() { ["items"] = new JsonMap { ["type"] = "number" }, ["minItems"] = 2, ["maxItems"] = 2 });

    private static JsonMap Texts(string description, int most) => With(
        Typed(description, "string", "number", "array", "null"),
        new() { ["items"] = new JsonMap { ["type"] = "string" }, ["maxItems"] = most });
}
