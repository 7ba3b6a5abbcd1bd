namespace PixelBridge.Hardware.Linux;

/// <summary>The system calls that drivers make. As in the kernel itself, a negative result is minus the error number.</summary>
internal interface IKernel
{
    /// <summary>Opens for reading and writing, closed on exec.</summary>
    int Open(string path);

    int Ioctl(int descriptor, uint request, Span<byte> argument);

    void Close(int descriptor);
}
