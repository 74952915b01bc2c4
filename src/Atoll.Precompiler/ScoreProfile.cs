using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Loader;

namespace Atoll.Precompiler;

/// <summary>
/// Names each problem's <c>Evaluate</c> for the number types that a search runs through it, and all that it calls. The
/// compiler cannot find the uses of a generic virtual method, but it compiles whatever a profile (.mibc) lists.
/// </summary>
internal static class ScoreProfile
{
    private const MethodAttributes Listing = MethodAttributes.Public | MethodAttributes.Static;

    /// <param name="inputs">By their names.</param>
    /// <param name="search">The names of the search's assemblies.</param>
    public static void Write(string path, Dictionary<string, InputAssembly> inputs, string[] search)
    {
        var context = new AssemblyLoadContext("Atoll");
        context.Resolving += (_, name) => context.LoadFromAssemblyPath(inputs[name.Name!].Path);
        var assemblies = Array.ConvertAll(search, name => context.LoadFromAssemblyName(new(name)));
        var methods = GenericCalls.From(ScoresIn([.. assemblies.SelectMany(each => each.GetTypes())]), assemblies)
            .Where(method => !method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveInlining));

        // A profile is an assembly whose methods only mention others: one lists the groups, and a group its members.
        var profile = new PersistedAssemblyBuilder(new("Profile"), typeof(object).Assembly);
        var module = profile.DefineDynamicModule("Profile");
        var group = module.DefineGlobalMethod("Scores", Listing, null, null);
        Mention(module, group.GetILGenerator(), methods);
        var groups = module.DefineGlobalMethod("AssemblyDictionary", Listing, null, null).GetILGenerator();
        groups.Emit(OpCodes.Ldstr, string.Concat(search.Select(name => $"{name};")));
        Mention(module, groups, [group]);
        module.CreateGlobalFunctions();
        profile.Save(path);
    }

    private static IEnumerable<MethodInfo> ScoresIn(Type[] types)
    {
        Type Named(string name) => types.Single(type => type.Name == name);
        Type[] Summed(string number) => [Named(number), Named("TermSums`1").MakeGenericType(Named(number))];
        Type[][] uses = [Summed("Lanes"), Summed("NativeLanes"), [Named("Gradient"), Named("TermRecorder")]];
        return uses.Select(Named("SmoothProblem").GetMethod("Evaluate")!.MakeGenericMethod);
    }

    private static void Mention(ModuleBuilder module, ILGenerator code, IEnumerable<MethodBase> methods)
    {
        foreach (var method in methods)
        {
            if (method is ConstructorInfo constructor)
                code.Emit(OpCodes.Ldtoken, module.GetMethodMetadataToken(constructor));
            else
                code.Emit(OpCodes.Ldtoken, (MethodInfo)method);
            code.Emit(OpCodes.Pop);
        }

        code.Emit(OpCodes.Ret);
    }
}
