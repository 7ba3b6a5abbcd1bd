using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace PixelBridge.Hardware.Linux;

/// <summary>The pages of the program's own file. 64-bit only.</summary>
[SupportedOSPlatform("linux")]
internal static unsafe partial class ProgramPages
{
    private const nuint HeadersEntry = 3;
    private const nuint HeaderCountEntry = 5;
    private const uint LoadType = 1;
    private const uint HeadersType = 6;
    private const uint OnlyReadable = 4;
    private const int DontNeed = 4;

    /// <summary>
    /// Before Main, Native AOT unpacks its type tables from megabytes of constants that it never reads again. This lets
    /// go of all the constants; those that are still needed come back from the page cache.
    /// </summary>
    public static void ReleaseConstants()
    {
        var first = (Segment*)AuxiliaryValue(HeadersEntry);
        Segment[] segments = new ReadOnlySpan<Segment>(first, (int)AuxiliaryValue(HeaderCountEntry)).ToArray();
        ulong loadedAt = (ulong)first - segments.First(segment => segment.Type == HeadersType).Address;
        ulong pageMask = (ulong)Environment.SystemPageSize - 1;
        foreach (Segment segment in segments.Where(segment => segment is { Type: LoadType, Flags: OnlyReadable }))
        {
            ulong start = (loadedAt + segment.Address + pageMask) & ~pageMask;
            ulong end = (loadedAt + segment.Address + segment.Length) & ~pageMask;
            if (end > start) _ = Advise((nuint)start, (nuint)(end - start), DontNeed);
        }
    }

    [LibraryImport("libc", EntryPoint = "getauxval")]
    private static partial nuint AuxiliaryValue(nuint entry);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint start, nuint length, int advice);

    /// <summary>Elf64_Phdr.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 56)]
    private struct Segment
    {
        [FieldOffset(0)] public uint Type;
        [FieldOffset(4)] public uint Flags;
        [FieldOffset(16)] public ulong Address;
        [FieldOffset(32)] public ulong Length;
    }
}
