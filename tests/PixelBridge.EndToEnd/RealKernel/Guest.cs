using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace PixelBridge.EndToEnd.RealKernel;

/// <summary>
/// This machine's Linux kernel in QEMU, with a display card, busybox and the program, and no network but loopback.
/// </summary>
internal sealed partial class Guest : IDisposable
{
    private const string Prompt = "ready>";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TempFolder _folder;
    private readonly Process _qemu;

    /// <param name="files">Texts to put in the guest's root folder, by name.</param>
    public Guest(string kernelArguments, Dictionary<string, string> files)
    {
        Needs.Ci();
        Needs.That(OperatingSystem.IsLinux() && RuntimeInformation.OSArchitecture == Architecture.X64, "Linux on x64");
        string qemu = Needs.Program("qemu-system-x86_64");
        string busybox = Needs.Program("busybox");
        Needs.Program("cpio");
        var (kernel, modules) = FindKernel();
        string program = NativeBuild.Program;

        _folder = new TempFolder();
        foreach (var (name, text) in files) _folder.Write($"root/{name}", text);
        Pack(busybox, program, modules);
        string[] arguments =
        [
            "-nic", "none", "-vga", "std", "-display", "none", "-cpu", "Nehalem", "-m", "512", "-no-reboot",
            "-serial", "stdio", "-monitor", $"unix:{_folder.PathOf("monitor")},server,nowait",
            "-kernel", kernel, "-initrd", _folder.PathOf("initramfs"),
            "-append", $"console=ttyS0 quiet panic=-1 {kernelArguments}",
        ];
        var start = new ProcessStartInfo(qemu, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        _qemu = Process.Start(start)!;
    }

    public Task<string> BootAsync() => ReadToPromptAsync();

    /// <summary>Runs a line in the shell of a user who is not root, and returns what it printed.</summary>
    public async Task<string> RunAsync(string line)
    {
        await _qemu.StandardInput.WriteAsync(line + "\n");
        return await ReadToPromptAsync();
    }

    public async Task<Screen> ScreenAsync()
    {
        using var patience = new CancellationTokenSource(Patience);
        using var monitor = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        await monitor.ConnectAsync(new UnixDomainSocketEndPoint(_folder.PathOf("monitor")), patience.Token);
        string commands = $"screendump {_folder.PathOf("screen.ppm")}\ninfo status\n";
        await monitor.SendAsync(Encoding.UTF8.GetBytes(commands), patience.Token);

        // The answer to the second command shows that the first is done.
        using var answers = new StreamReader(new NetworkStream(monitor));
        while (await answers.ReadLineAsync(patience.Token) is { } answer)
        {
            if (answer.Contains("VM status")) break;
        }
        return new Screen(await File.ReadAllBytesAsync(_folder.PathOf("screen.ppm"), patience.Token));
    }

    public void Dispose()
    {
        _qemu.Kill();
        _qemu.WaitForExit();
        _qemu.Dispose();
        _folder.Dispose();
    }

    // The modules are the display's, those it depends on, and the index that modprobe needs.
    private static (string Kernel, string[] Modules) FindKernel()
    {
        var found =
            from folder in Directory.Exists("/lib/modules") ? Directory.GetDirectories("/lib/modules") : []
            let kernel = $"/boot/vmlinuz-{Path.GetFileName(folder)}"
            where File.Exists($"{folder}/modules.dep") && IsReadable(kernel)
            from line in File.ReadLines($"{folder}/modules.dep")
            let names = line.Split([':', ' '], StringSplitOptions.RemoveEmptyEntries)
            where Path.GetFileName(names[0]) is "bochs.ko" or "bochs.ko.xz"
            select (kernel, names.Append("modules.dep").Select(name => $"{folder}/{name}").ToArray());
        Needs.That(found.Any(), "a readable kernel in /boot with the bochs module (Debian's linux-image-amd64)");
        return found.First();
    }

    private static bool IsReadable(string path)
    {
        try
        {
            File.OpenRead(path).Dispose();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private void Pack(string busybox, string program, string[] modules)
    {
        Copy(busybox, "bin/busybox");
        Copy(program, "bin/pixelbridge");
        IEnumerable<string> libraries = Library().Matches(Tool.Run("ldd", program)).Select(match => match.Value);
        foreach (string path in libraries.Concat(modules)) Copy(path, path);
        _folder.Write("root/etc/passwd", "tech:x:1000:44::/tmp:/bin/sh\n");
        _folder.Write("root/init", $"""
            #!/bin/busybox sh
            /bin/busybox --install -s /bin
            mkdir -p /dev /proc /sys /tmp
            mount -t devtmpfs none /dev; mount -t proc none /proc; mount -t sysfs none /sys
            modprobe bochs; ip link set lo up; stty -echo
            chmod 755 /; chmod 777 /tmp; chown 0:44 /dev/dri/card0; chmod 660 /dev/dri/card0
            exec su tech -c 'echo "{Prompt}"; while read -r line; do eval "$line"; echo "{Prompt}"; done'
            """);
        const string Archive = "cd \"$0\"; chmod -R a+rX .; chmod +x init; find . | cpio -o -H newc > ../initramfs";
        Tool.Run("sh", "-ec", Archive, _folder.PathOf("root"));
    }

    private void Copy(string from, string to)
    {
        string path = _folder.PathOf($"root/{to}");
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Copy(from, path, overwrite: true);
    }

    private async Task<string> ReadToPromptAsync()
    {
        var printed = new StringBuilder();
        while (await _qemu.StandardOutput.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            if (line.EndsWith(Prompt, StringComparison.Ordinal)) return printed.ToString();
            printed.AppendLine(line);
        }
        throw new InvalidOperationException($"The guest stopped:\n{printed}");
    }

    [GeneratedRegex(@"/\S+")]
    private static partial Regex Library();
}
