using static System.Buffers.Binary.BinaryPrimitives;

namespace PixelBridge.Dmx.Rdm;

/// <summary>An RDM device's or controller's unique ID.</summary>
internal readonly record struct Uid(ushort Manufacturer, uint Device)
{
    public const int Length = 6;

    /// <summary>One of ESTA's codes for prototypes, until the project has its own.</summary>
    public const ushort OwnManufacturer = 0x7FF0;

    public bool IsBroadcast => Device == uint.MaxValue;

    public static Uid Read(ReadOnlySpan<byte> bytes) =>
        new(ReadUInt16BigEndian(bytes), ReadUInt32BigEndian(bytes[2..]));

    /// <summary>Whether a message to this ID is for the device.</summary>
    public bool Reaches(Uid device) =>
        IsBroadcast ? Manufacturer == ushort.MaxValue || Manufacturer == device.Manufacturer : this == device;

    public void Write(Span<byte> bytes)
    {
        WriteUInt16BigEndian(bytes, Manufacturer);
        WriteUInt32BigEndian(bytes[2..], Device);
    }

    public override string ToString() => $"{Manufacturer:x4}:{Device:x8}";
}
