using System.Runtime.InteropServices;

namespace PixelBridge.Hardware.Linux;

/// <summary>An open device node.</summary>
internal sealed class DeviceFile(IKernel kernel, int descriptor, string path) : IDisposable
{
    public IKernel Kernel => kernel;

    public int Descriptor => descriptor;

    public string Path => path;

    /// <summary>
    /// The remedy for a node that exists but gave this result to open, where <paramref name="group"/> should own it.
    /// </summary>
    public static string WhyNotOpen(string path, int result, string group)
    {
        // A file's mode gives EACCES. This comes from systemd's list of devices, which it makes once, at the start.
        if (result == -Errno.NotPermitted)
        {
            return $"The service's sandbox does not allow {path}, as happens when its kernel driver was loaded after " +
                   "the service started; run 'sudo systemctl restart pixelbridge'.";
        }
        if (result != -Errno.AccessDenied)
            return $"{path} will not open ({Errno.Describe(result)}); 'sudo dmesg' may say why.";
        return $"No permission to open {path}; run 'sudo usermod -aG {group} {Environment.UserName}', " +
               "then log in again or restart the service.";
    }

    /// <summary>
    /// An ioctl. After a signal it is repeated with the same argument, in which the kernel may have noted its progress.
    /// </summary>
    public int Call<T>(uint request, ref T argument) where T : unmanaged =>
        Call(request, MemoryMarshal.AsBytes(new Span<T>(ref argument)));

    public int Call(uint request, Span<byte> argument)
    {
        int result;
        do result = kernel.Ioctl(descriptor, request, argument);
        while (result == -Errno.Interrupted);
        return result;
    }

    /// <summary>For a call that has no better remedy. <paramref name="action"/> completes "failed to".</summary>
    public int Require(int result, string action) => result >= 0
        ? result
        : throw new DeviceException($"{path} failed to {action} ({Errno.Describe(result)}); 'sudo dmesg' may say why.");

    public void Dispose() => kernel.Close(descriptor);
}
