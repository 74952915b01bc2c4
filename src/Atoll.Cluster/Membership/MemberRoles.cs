using System.Globalization;
using Akka.Cluster;

namespace Atoll.Cluster.Membership;

/// <summary>What a node tells the others about itself. It travels in the member's roles.</summary>
internal static class MemberRoles
{
    private const string ThreadsPrefix = "threads-";
    private const string MemoryPrefix = "memory-";
    private const string TokenPrefix = "token-";
    private const string ProgramPrefix = "program-";

    public static string[] Of(int threads, long memory, string token, IEnumerable<string> programs) =>
    [
        $"{ThreadsPrefix}{threads}", $"{MemoryPrefix}{memory}", TokenPrefix + token,
        .. programs.Select(name => ProgramPrefix + name),
    ];

    /// <summary>The names of the outside programs that it offers.</summary>
    public static string[] Programs(this Member member) =>
    [
        .. member.Roles.Where(role => role.StartsWith(ProgramPrefix, StringComparison.Ordinal))
            .Select(role => role[ProgramPrefix.Length..]).Order(StringComparer.Ordinal),
    ];

    /// <summary>As an operator knows it.</summary>
    public static string Name(this Member member) => $"{member.Address.Host}:{member.Address.Port}";

    public static int Threads(this Member member) =>
        int.TryParse(member.Role(ThreadsPrefix), CultureInfo.InvariantCulture, out var threads) ? threads : 1;

    /// <summary>The bytes that its heap may grow to.</summary>
    public static long Memory(this Member member) =>
        long.TryParse(member.Role(MemoryPrefix), CultureInfo.InvariantCulture, out var bytes) ? bytes : 0;

    /// <summary>Names one start of one node, in the database as in the cluster.</summary>
    public static string Token(this Member member) => member.Role(TokenPrefix);

    private static string Role(this Member member, string prefix) =>
        member.Roles.FirstOrDefault(role => role.StartsWith(prefix, StringComparison.Ordinal))?[prefix.Length..] ?? "";
}
