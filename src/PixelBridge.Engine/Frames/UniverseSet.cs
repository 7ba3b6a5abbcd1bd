namespace PixelBridge.Engine.Frames;

/// <summary>Some of a device's universes, by index. A call's cost goes by the members, not the device.</summary>
internal sealed class UniverseSet(int universes)
{
    private readonly int[] _members = new int[universes];
    private readonly bool[] _isMember = new bool[universes];

    public int Count { get; private set; }

    /// <summary>In the order in which they were added.</summary>
    public ReadOnlySpan<int> Members => _members.AsSpan(0, Count);

    public bool HasAll => Count == _members.Length;

    public bool Contains(int index) => _isMember[index];

    public void Add(int index)
    {
        if (_isMember[index]) return;
        _isMember[index] = true;
        _members[Count] = index;
        Count++;
    }

    public void Add(ReadOnlySpan<int> indexes)
    {
        foreach (int index in indexes) Add(index);
    }

    /// <summary>Takes out those that were added first.</summary>
    public void RemoveFirst(int count)
    {
        foreach (int index in Members[..count]) _isMember[index] = false;
        Members[count..].CopyTo(_members);
        Count -= count;
    }

    public void Clear() => RemoveFirst(Count);
}
