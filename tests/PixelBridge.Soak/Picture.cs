using System.Buffers.Binary;

namespace PixelBridge.Soak;

internal enum Role : byte
{
    Main = 1,

    /// <summary>Takes over the guest output now and then.</summary>
    Guest,

    /// <summary>Outranked or damaged: it must never reach a strip.</summary>
    Unwanted,

    /// <summary>Has no sync, and spreads its universes over the frame.</summary>
    Paced,

    /// <summary>The show that the node plays.</summary>
    Show,
}

/// <summary>
/// A universe's levels say who sent them, for which universe and in which frame, so any strip can be judged
/// alone.
/// </summary>
internal static class Picture
{
    public const int Slots = 512;
    public const int PixelsPerUniverse = Slots / 4;

    private const int Header = 7;
    private const int Variants = 4093;

    private static readonly byte[] Noise =
        new Random(1).GetItems<byte>([.. Enumerable.Range(0, 256).Select(level => (byte)level)], Variants + Slots);

    public static void Paint(Span<byte> slots, Role role, int universe, int frame)
    {
        slots[0] = (byte)role;
        BinaryPrimitives.WriteUInt16BigEndian(slots[1..], (ushort)universe);
        BinaryPrimitives.WriteInt32BigEndian(slots[3..], frame);
        Body(role, universe, frame).CopyTo(slots[Header..]);
    }

    /// <summary>False unless every slot is as <see cref="Paint"/> leaves it for this universe.</summary>
    public static bool TryRead(ReadOnlySpan<byte> slots, int universe, out Role role, out int frame)
    {
        role = (Role)slots[0];
        frame = BinaryPrimitives.ReadInt32BigEndian(slots[3..]);
        if (BinaryPrimitives.ReadUInt16BigEndian(slots[1..]) != universe) return false;
        return slots[Header..].SequenceEqual(Body(role, universe, frame));
    }

    private static ReadOnlySpan<byte> Body(Role role, int universe, int frame)
    {
        uint mixed = (uint)(frame * 31 + universe * 17 + (int)role * 1009);
        return Noise.AsSpan((int)(mixed % Variants), Slots - Header);
    }
}
