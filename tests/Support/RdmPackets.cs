namespace PixelBridge.TestSupport;

/// <summary>RDM over Art-Net, spelt out field by field like <see cref="Packets"/>.</summary>
internal static class RdmPackets
{
    public const int Get = 0x20;
    public const int Set = 0x30;

    public static readonly byte[] Everyone = [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];

    /// <summary>Without its start code, as Art-Net carries it.</summary>
    /// <param name="controller">The last byte of the sender's UID.</param>
    public static byte[] Message(byte[] uid, int kind, int pid, byte[] data, int subDevice = 0, int controller = 1) =>
        Summed(
        [
            0x01, (byte)(24 + data.Length), .. uid, 0x7F, 0xF1, 0, 0, 0, (byte)controller, 7, 1, 0,
            (byte)(subDevice >> 8), (byte)subDevice, (byte)kind,
            (byte)(pid >> 8), (byte)pid, (byte)data.Length, .. data,
        ]);

    public static byte[] Summed(byte[] message)
    {
        int sum = 0xCC + message.Sum(next => next);
        return [.. message, (byte)(sum >> 8), (byte)sum];
    }

    public static byte[] Carrying(int portAddress, byte[] message) =>
        Packets.ArtNet(0x8300, [1, .. new byte[8], (byte)(portAddress >> 8), 0, (byte)portAddress, .. message]);

    public static byte[] TodRequest(int net, params byte[] addresses) =>
        Packets.ArtNet(0x8000, [.. new byte[9], (byte)net, 0, (byte)addresses.Length, .. addresses]);

    public static byte[] TodFlush(int portAddress) =>
        Packets.ArtNet(0x8200, [.. new byte[9], (byte)(portAddress >> 8), 1, (byte)portAddress]);

    /// <summary>It keeps whatever is not given.</summary>
    /// <param name="portAddress">For the page's first port.</param>
    public static byte[] Readdress(int bindIndex, int? portAddress = null, string shortName = "", string longName = "")
    {
        byte Switch(int? part) => (byte)(0x80 | part ?? 0x7F);
        byte[] Field(string text, int length) => [.. text.PadRight(length, '\0').Select(letter => (byte)letter)];
        return Packets.ArtNet(
            0x6000,
            [
                Switch(portAddress >> 8), (byte)bindIndex, .. Field(shortName, 18), .. Field(longName, 64),
                0x7F, 0x7F, 0x7F, 0x7F, Switch(portAddress & 15), 0x7F, 0x7F, 0x7F,
                Switch(portAddress >> 4 & 15), 255, 0,
            ]);
    }
}
