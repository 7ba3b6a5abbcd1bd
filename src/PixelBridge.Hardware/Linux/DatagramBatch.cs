using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

/// <summary>Reads many UDP packets in one system call (recvmmsg), with the interface of each. 64-bit only.</summary>
[SupportedOSPlatform("linux")]
public sealed unsafe partial class DatagramBatch
{
    public const int Capacity = 32;

    private const int MostBytes = 9216;
    private const int DontWait = 0x40;
    private const int FamilyIPv4 = 2;
    private const int LevelIPv4 = 0;
    private const int PacketInfoIPv4 = 8;
    private const int PacketInfoIPv6 = 50;

    // Pinned, because the headers point into them.
    private readonly Header[] _headers = GC.AllocateArray<Header>(Capacity, pinned: true);
    private readonly Envelope[] _envelopes = GC.AllocateArray<Envelope>(Capacity, pinned: true);
    private readonly byte[] _payloads = GC.AllocateUninitializedArray<byte>(Capacity * MostBytes, pinned: true);
    private int _count = Capacity;

    public DatagramBatch()
    {
        for (int index = 0; index < Capacity; index++)
        {
            Envelope* envelope = EnvelopeOf(index);
            envelope->Payload = (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(_payloads, index * MostBytes);
            envelope->Room = MostBytes;
            _headers[index] = new Header
            {
                Sender = envelope->Sender,
                Parts = &envelope->Payload,
                PartCount = 1,
                Control = &envelope->ControlLength,
            };
        }
    }

    /// <summary>How many were waiting. It never blocks. The socket must ask for packet information.</summary>
    public int Read(SafeHandle socket)
    {
        for (int index = 0; index < _count; index++)
        {
            _headers[index].SenderLength = Envelope.SenderRoom;
            _headers[index].ControlLength = Envelope.ControlRoom;
            _envelopes[index].Type = 0;
        }
        fixed (Header* headers = _headers)
            _count = Math.Max(0, Receive((int)socket.DangerousGetHandle(), headers, Capacity, DontWait, null));
        return _count;
    }

    public ReadOnlySpan<byte> Payload(int index) => _payloads.AsSpan(index * MostBytes, (int)_headers[index].Length);

    /// <summary>4 or 16 bytes in network order.</summary>
    public ReadOnlySpan<byte> Sender(int index)
    {
        byte* address = EnvelopeOf(index)->Sender;
        bool isIPv4 = *(ushort*)address == FamilyIPv4;
        return isIPv4 ? new ReadOnlySpan<byte>(address + 4, 4) : new ReadOnlySpan<byte>(address + 8, 16);
    }

    internal int SenderPort(int index)
    {
        byte* address = EnvelopeOf(index)->Sender;
        return address[2] << 8 | address[3];
    }

    /// <summary>0 if the kernel did not say.</summary>
    public int InterfaceIndex(int index)
    {
        Envelope* envelope = EnvelopeOf(index);
        if (envelope->Level == LevelIPv4) return envelope->Type == PacketInfoIPv4 ? envelope->Info[0] : 0;
        return envelope->Type == PacketInfoIPv6 ? envelope->Info[4] : 0;
    }

    internal bool IsToIPv4Group(int index)
    {
        Envelope* envelope = EnvelopeOf(index);
        if (envelope->Level != LevelIPv4 || envelope->Type != PacketInfoIPv4) return false;

        // ipi_addr, the destination in the packet's header.
        return *(byte*)(envelope->Info + 2) is >= 224 and <= 239;
    }

    private Envelope* EnvelopeOf(int index) => (Envelope*)Marshal.UnsafeAddrOfPinnedArrayElement(_envelopes, index);

    [LibraryImport("libc", EntryPoint = "recvmmsg")]
    private static partial int Receive(int socket, Header* headers, int count, int flags, void* timeout);

    /// <summary>struct mmsghdr.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    private struct Header
    {
        [FieldOffset(0)] public void* Sender;
        [FieldOffset(8)] public int SenderLength;
        [FieldOffset(16)] public void* Parts;
        [FieldOffset(24)] public long PartCount;
        [FieldOffset(32)] public void* Control;
        [FieldOffset(40)] public long ControlLength;
        [FieldOffset(56)] public uint Length;
    }

    /// <summary>An iovec, then a cmsghdr with its in_pktinfo or in6_pktinfo, then a sockaddr.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Envelope
    {
        public const int SenderRoom = 32;
        public const int ControlRoom = 40;

        public byte* Payload;
        public long Room;
        public long ControlLength;
        public int Level;
        public int Type;
        public fixed int Info[6];
        public fixed byte Sender[SenderRoom];
    }
}
