using System.Text;

namespace PixelBridge.TestSupport;

/// <summary>
/// Packets spelt out field by field from the standards, so that they share no mistake with the product's own writers.
/// </summary>
internal static class Packets
{
    public const byte Preview = 0x80;
    public const byte Terminated = 0x40;
    public const byte ForceSync = 0x20;

    public static byte[] Sacn(
        int universe, byte[] slots, int cid = 1, int sequence = 0, int priority = 100, int options = 0, int sync = 0,
        int startCode = 0, string name = "Desk") =>
    [
        .. Root(4, 126 + slots.Length, cid),
        .. Word(0x7000 | (88 + slots.Length)), 0, 0, 0, 2, .. Text(name, 64),
        (byte)priority, .. Word(sync), (byte)sequence, (byte)options, .. Word(universe),
        .. Word(0x7000 | (11 + slots.Length)), 0x02, 0xA1, 0, 0, 0, 1, .. Word(slots.Length + 1),
        (byte)startCode, .. slots,
    ];

    public static byte[] SacnSync(int address, int cid = 1, int sequence = 0) =>
        [.. Root(8, 49, cid), 0x70, 0x0B, 0, 0, 0, 1, (byte)sequence, .. Word(address), 0, 0];

    public static byte[] SacnDiscovery(int universe, int cid = 1, string name = "Desk") =>
    [
        .. Root(8, 122, cid),
        0x70, 84, 0, 0, 0, 2, .. Text(name, 64), 0, 0, 0, 0,
        0x70, 10, 0, 0, 0, 1, 0, 0, .. Word(universe),
    ];

    public static byte[] DraftSacn(int universe, byte[] slots, int priority = 100, int startCode = 0) =>
    [
        .. Root(3, 90 + slots.Length, 1),
        .. Word(0x7000 | (52 + slots.Length)), 0, 0, 0, 2, .. Text("Old desk", 32),
        (byte)priority, 0, .. Word(universe),
        .. Word(0x7000 | (10 + slots.Length)), 0x02, 0xA1, 0, (byte)startCode, 0, 1, .. Word(slots.Length), .. slots,
    ];

    public static byte[] ArtNet(int opcode, params byte[] body) =>
        [.. "Art-Net\0"u8, .. LowFirst(opcode), 0, 14, .. body];

    public static byte[] ArtDmx(int portAddress, byte[] slots, int sequence = 0, int physical = 0, int? length = null)
    {
        byte[] header = [(byte)sequence, (byte)physical, .. LowFirst(portAddress), .. Word(length ?? slots.Length)];
        return ArtNet(0x5000, [.. header, .. slots]);
    }

    public static byte[] ArtSync() => ArtNet(0x5200, 0, 0);

    public static byte[] ArtPoll() => ArtNet(0x2000, 0, 0);

    public static byte[] TargetedArtPoll(int bottom, int top) =>
        ArtNet(0x2000, [0x20, 0, .. Word(top), .. Word(bottom), 0, 0, 0, 0]);

    /// <summary>It also asks for net 5, sub-net 5 and universe 5 on every port, and a new name.</summary>
    public static byte[] ArtAddress(int command, int bindIndex = 1)
    {
        byte[] names = [.. Text("Renamed", 18), .. Text("Renamed", 64)];
        byte[] switches = Full(0x85, count: 9);
        return ArtNet(0x6000, [0x85, (byte)bindIndex, .. names, .. switches, 255, (byte)command]);
    }

    public static byte[] Ddp(int offset, byte[] data, int flags = 0x41, int id = 1) =>
        [(byte)flags, 0, 0, (byte)id, .. Word(offset >> 16), .. Word(offset), .. Word(data.Length), .. data];

    public static byte[] Full(int level, int count = 512) => [.. Enumerable.Repeat((byte)level, count)];

    private static byte[] Root(int vector, int length, int cid) =>
    [
        0, 0x10, 0, 0, .. "ASC-E1.17\0\0\0"u8,
        .. Word(0x7000 | (length - 16)), 0, 0, 0, (byte)vector,
        .. new byte[12], .. Word(cid >> 16), .. Word(cid),
    ];

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static byte[] LowFirst(int value) => [(byte)value, (byte)(value >> 8)];

    private static byte[] Text(string text, int length)
    {
        byte[] padded = [.. Encoding.UTF8.GetBytes(text), .. new byte[length]];
        return padded[..length];
    }
}
