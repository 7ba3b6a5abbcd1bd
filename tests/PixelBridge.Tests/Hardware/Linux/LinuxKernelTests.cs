using System.Runtime.InteropServices;
using PixelBridge.Hardware.Linux;

namespace PixelBridge.Tests.Hardware.Linux;

public sealed class LinuxKernelTests : IDisposable
{
    private readonly LinuxKernel _kernel = LinuxKernel.Instance;
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AFailureIsMinusTheErrorNumber()
    {
        Needs.Linux();
        Assert.Equal(-2, _kernel.Open(_folder.PathOf("missing")));
        Assert.Equal(-9, _kernel.Ioctl(-1, 0x80016B01, new byte[1]));
        Assert.Equal(-9, _kernel.Map(-1, 0, 4096, out _));
    }

    [Fact]
    public void WhatIsWrittenToAMappingReachesTheFile()
    {
        Needs.Linux();
        using var file = new DeviceFile(_kernel, _kernel.Open(_folder.Write("memory", "abcd")), "memory");
        Assert.Equal(0, _kernel.Map(file.Descriptor, 0, 4, out nint address));
        Marshal.WriteByte(address, 1, (byte)'X');
        _kernel.Unmap(address, 4);

        var read = new byte[8];
        Assert.Equal("aXcd"u8, read.AsSpan(0, _kernel.Read(file.Descriptor, read, TimeSpan.Zero)));
    }

    [Fact]
    public void AReadGivesUpWhenNothingComes()
    {
        Needs.Linux();
        Tool.Run(Needs.Program("mkfifo"), _folder.PathOf("pipe"));
        using var pipe = new DeviceFile(_kernel, _kernel.Open(_folder.PathOf("pipe")), "pipe");
        Assert.Equal(-110, _kernel.Read(pipe.Descriptor, new byte[1], TimeSpan.FromMilliseconds(1)));
    }

    [Fact]
    public void ASleepNeverEndsEarly()
    {
        Needs.Linux();
        TimeSpan until = _kernel.Now + TimeSpan.FromMicroseconds(2500);
        _kernel.SleepUntil(until);
        Assert.True(_kernel.Now >= until);
    }
}
