using System.Device.Spi;
using System.Runtime.InteropServices;

namespace PixelBridge.Tests.Hardware.Spi;

/// <summary>
/// /dev/spidev0.0, whose data pin is GPIO 10. System.Device.Gpio calls libc itself, so it is given a small library in
/// its place that comes back here. That makes one fake at a time the kernel of the whole process.
/// </summary>
internal sealed unsafe class FakeSpidev : FakeKernel
{
    public const uint ReadMode = 0x80016B01;
    public const uint Message = 0x40206B00;
    private const uint Mosi = 1 << 10;
    private const int EMSGSIZE = 90;
    private const int ShortestDma = 96;
    private const int LongestDma = 65532;

    private static readonly Lazy<nint> Library = new(Install);
    private static FakeSpidev? s_current;

    private uint _hertz;

    public FakeSpidev() : base("/dev/spidev0.0")
    {
        s_current = this;
        _ = Library.Value;
    }

    /// <summary>The clock that the divisor is worked out for.</summary>
    public long SourceHertz { get; set; } = 500_000_000;

    /// <summary>The clock that the firmware has dropped to, if it has.</summary>
    public long? IdleHertz { get; set; }

    public bool PausesBetweenBytes { get; set; }

    public bool StartsHigh { get; set; }

    public int Transfers { get; private set; }

    public int BufferSize
    {
        get;
        set
        {
            field = value;
            Files.Write("sys/module/spidev/parameters/bufsiz", $"{value}\n");
        }
    } = 4096;

    protected override int Handle(uint request, Span<byte> argument)
    {
        switch (request)
        {
            case ReadMode:
            case 0x40016B01 when argument[0] == 0:
            case 0x40016B03 when argument[0] == 8:
                return 0;
            case 0x40046B04:
                _hertz = U32(argument, 0);
                return _hertz == 0 ? -EINVAL : 0;
            case Message when argument[26] is 0 or 8:
                int length = (int)U32(argument, 16);
                if ((length + 127) / 128 * 128 > BufferSize) return -EMSGSIZE;
                ClockOut(Pointed(argument, 0, length), U32(argument, 20) == 0 ? _hertz : U32(argument, 20));
                return length;
            default:
                return -EINVAL;
        }
    }

    private void ClockOut(Span<byte> bytes, uint hertz)
    {
        double tick = 2 * Math.Ceiling(SourceHertz / (2.0 * hertz)) * 1e9 / (IdleHertz ?? SourceHertz);
        if (StartsHigh) Wires.Hold(Mosi, tick);
        for (int at = 0; at < bytes.Length; at++)
        {
            if (at > 0 && at % LongestDma == 0) Wires.Hold(0, 50_000);
            for (int bit = 0x80; bit > 0; bit >>= 1) Wires.Hold((bytes[at] & bit) == 0 ? 0 : Mosi, tick);
            if (PausesBetweenBytes || bytes.Length < ShortestDma) Wires.Hold(0, tick);
        }
        Wires.EndTransfer();
        Transfers++;
    }

    private static nint Install()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("forward.so");
        string source = Repository.PathOf("tests/PixelBridge.Tests/Hardware/Spi/forward.c");
        Tool.Run("cc", "-shared", "-fPIC", "-o", path, source);
        nint library = NativeLibrary.Load(path);
        var connect = (delegate* unmanaged<delegate* unmanaged<int, int, uint, byte*, int>, void>)
            NativeLibrary.GetExport(library, "connect_kernel");
        connect(&Forwarded);
        DllImportResolver resolver = (name, _, _) => name == "libc" ? library : 0;
        NativeLibrary.SetDllImportResolver(typeof(SpiDevice).Assembly, resolver);
        return library;
    }

    [UnmanagedCallersOnly]
    private static int Forwarded(int call, int descriptor, uint request, byte* argument)
    {
        FakeSpidev kernel = s_current!;
        if (call == 0) return kernel.Open(Marshal.PtrToStringUTF8((nint)argument)!);
        int size = (int)(request >> 16 & 0x3FFF);
        if (call == 1) return kernel.Ioctl(descriptor, request, new Span<byte>(argument, size));
        kernel.Close(descriptor);
        return 0;
    }
}
