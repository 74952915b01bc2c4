using System.Collections;

namespace Atoll.Mechanisms.Model;

/// <summary>A list whose items are worked out when one is first asked for.</summary>
internal sealed class DeferredList<T>(IEnumerable<T> source) : IReadOnlyList<T>
{
    private readonly Lazy<List<T>> items = new(() => [.. source]);

    public int Count => items.Value.Count;

    public T this[int index] => items.Value[index];

    public IEnumerator<T> GetEnumerator() => items.Value.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
