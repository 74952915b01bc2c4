using System.Reflection;
using System.Reflection.Emit;

namespace Atoll.Precompiler;

/// <summary>Follows calls from one instance of generic code to the next, by reading the methods' bodies.</summary>
internal static class GenericCalls
{
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    /// <summary>Every instance of generic code in some assemblies that these calls lead to.</summary>
    public static List<MethodBase> From(IEnumerable<MethodBase> calls, IReadOnlyList<Assembly> within)
    {
        const BindingFlags Declared =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        var overrides = within.SelectMany(assembly => assembly.GetTypes()).SelectMany(type => type.GetMethods(Declared))
            .Where(method => method is { IsVirtual: true, IsAbstract: false, IsGenericMethodDefinition: true })
            .ToLookup(method => method.GetBaseDefinition());
        IEnumerable<MethodBase> Targets(MethodBase call) => call is MethodInfo { IsAbstract: true } stated
            ? overrides[stated.IsGenericMethod ? stated.GetGenericMethodDefinition() : stated]
                .Select(each => each.MakeGenericMethod(stated.GetGenericArguments()))
            : [call];

        List<MethodBase> found = [.. calls.SelectMany(Targets)];
        HashSet<MethodBase> seen = [.. found];
        for (var next = 0; next < found.Count; next++)
        {
            found.AddRange(CallsOf(found[next]).SelectMany(Targets)
                .Where(callee => callee.IsGenericMethod || callee.DeclaringType!.IsGenericType)
                .Where(callee => within.Contains(callee.Module.Assembly) && seen.Add(callee)));
        }

        return found;
    }

    private static IEnumerable<MethodBase> CallsOf(MethodBase method)
    {
        var ofType = method.DeclaringType!.GetGenericArguments();
        var ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : null;
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        Type? receiver = null;
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType == OperandType.InlineMethod)
                yield return On(receiver, method.Module.ResolveMethod(Operand(), ofType, ofMethod)!);
            receiver = code == OpCodes.Constrained ? method.Module.ResolveType(Operand(), ofType, ofMethod) : null;
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * Operand(),
                _ => 4,
            };

            int Operand() => BitConverter.ToInt32(body, at);
        }
    }

    /// <summary>The method that an interface's stands for, where the call names the type that implements it.</summary>
    private static MethodBase On(Type? receiver, MethodBase method)
    {
        if (receiver is not { IsValueType: true } || method.DeclaringType is not { IsInterface: true } contract)
            return method;
        var map = receiver.GetInterfaceMap(contract);
        var own = map.TargetMethods[Array.FindIndex(map.InterfaceMethods, method.HasSameMetadataDefinitionAs)];
        return method.IsGenericMethod ? own.MakeGenericMethod(method.GetGenericArguments()) : own;
    }
}
