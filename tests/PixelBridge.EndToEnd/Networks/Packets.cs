using System.Net;
using System.Text;

namespace PixelBridge.EndToEnd.Networks;

/// <summary>
/// Packets spelled out from E1.31-2018 and Art-Net 4, so that they share no mistake with the program's own.
/// </summary>
internal static class Packets
{
    public const int SacnPort = 5568;
    public const int ArtNetPort = 6454;

    public static IPAddress Group(int universe) => new([239, 255, .. Word(universe)]);

    public static IPAddress GroupInIPv6(int universe) => new([0xFF, 0x18, .. new byte[10], 0x83, 0, .. Word(universe)]);

    public static byte[] SacnData(
        byte[] cid, string name, int universe, byte[] slots, int sequence, int priority, int syncAddress) =>
    [
        .. Root(4, cid, 126 + slots.Length),
        .. Length(88 + slots.Length), 0, 0, 0, 2, .. Name(name),
        (byte)priority, .. Word(syncAddress), (byte)sequence, 0, .. Word(universe),
        .. Length(11 + slots.Length), 2, 0xA1, 0, 0, 0, 1, .. Word(slots.Length + 1), 0, .. slots,
    ];

    public static byte[] SacnSync(byte[] cid, int address, int sequence) =>
        [.. Root(8, cid, 49), .. Length(11), 0, 0, 0, 1, (byte)sequence, .. Word(address), 0, 0];

    public static byte[] SacnDiscovery(byte[] cid, string name, params int[] universes) =>
    [
        .. Root(8, cid, 120 + 2 * universes.Length),
        .. Length(82 + 2 * universes.Length), 0, 0, 0, 2, .. Name(name), 0, 0, 0, 0,
        .. Length(8 + 2 * universes.Length), 0, 0, 0, 1, 0, 0, .. universes.SelectMany(Word),
    ];

    public static byte[] ArtDmx(int portAddress, byte[] slots) =>
    [
        .. "Art-Net\0"u8, 0x00, 0x50, 0, 14,
        0, 0, (byte)portAddress, (byte)(portAddress >> 8),
        .. Word(slots.Length), .. slots,
    ];

    public static byte[] ArtPoll(byte flags = 0) => [.. "Art-Net\0"u8, 0x00, 0x20, 0, 14, flags, 0];

    public static byte[] TargetedArtPoll(int bottom, int top) =>
        [.. "Art-Net\0"u8, 0x00, 0x20, 0, 14, 0x20, 0, .. Word(top), .. Word(bottom)];

    private static byte[] Root(byte vector, byte[] cid, int packetLength) =>
        [0, 0x10, 0, 0, .. "ASC-E1.17\0\0\0"u8, .. Length(packetLength - 16), 0, 0, 0, vector, .. cid];

    private static byte[] Name(string name) => Encoding.ASCII.GetBytes(name.PadRight(64, '\0'));

    private static byte[] Length(int bytes) => Word(0x7000 | bytes);

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];
}
