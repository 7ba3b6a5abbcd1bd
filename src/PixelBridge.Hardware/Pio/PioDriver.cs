using PixelBridge.Hardware.Linux;
using PixelBridge.Pixels.Boards;
using PixelBridge.Pixels.Waveforms;

namespace PixelBridge.Hardware.Pio;

/// <summary>Strips on any of a Pi 5's header pins, all from one state machine, a transfer a frame.</summary>
internal sealed class PioDriver(IKernel kernel, SystemFiles system) : IStripDriver
{
    private const int PioFunction = 7;
    private const int NoFunction = 31;
    private const string UpdateSystem =
        "run 'sudo apt update && sudo apt full-upgrade' and 'sudo rpi-eeprom-update -a', then reboot";

    // Long enough for DMA to start, and for the last word to leave the shift register once the FIFO is empty.
    private static readonly TimeSpan SettleTime = TimeSpan.FromMicroseconds(150);
    private static readonly TimeSpan StallTime = TimeSpan.FromMilliseconds(100);

    private PioMachine? _machine;
    private PioEncoder? _encoder;
    private TimeSpan _frameTime;
    private int _bufferBytes;
    private int? _origin;
    private int[] _gpios = [];

    public void Configure(DevicePlan plan)
    {
        var waveform = (PioWaveform)plan.Waveform;
        string path = plan.Path ?? throw new ArgumentException("A PIO plan names its device.", nameof(plan));
        if (_machine?.File.Path != path) Dispose();
        try
        {
            // Between frames the pins are low, and they stay so while the machine is stopped.
            if (_machine is not null) _machine.File.Require(Stop(_machine), "stop its state machine");

            // Setting DMA up twice on one descriptor can hang the kernel, so a larger buffer takes a new descriptor.
            if (waveform.TransferBytes > _bufferBytes) Close();
            if (_machine is null)
            {
                _machine = Open(path);
                _machine.File.Require(Stop(_machine), "stop its state machine");
                SetBuffer(_machine, waveform);
                _bufferBytes = waveform.TransferBytes;
            }
            int origin = Load(_machine, waveform);
            SetPins(_machine, [.. plan.Strips.Select(strip => strip.Gpio)]);
            uint[] registers = PioProgram.Registers(waveform, origin);
            _machine.File.Require(_machine.Initialise(origin, registers), "set up its state machine");
            _machine.File.Require(_machine.Enable(true), "start its state machine");
        }
        catch (DeviceException)
        {
            Dispose();
            throw;
        }
        _encoder = new PioEncoder(waveform, plan.Strips);
        _frameTime = waveform.FrameTime;
    }

    // A descriptor that claims no state machine holds nothing.
    public void Check(DevicePlan plan) => kernel.Close(OpenNode(plan.Path!));

    public void Send(byte[][] strips)
    {
        if (_machine is null || _encoder is null) throw new InvalidOperationException("The driver is not configured.");
        ReadOnlySpan<byte> transfer = _encoder.Encode(strips);
        TimeSpan start = kernel.Now;
        int result = _machine.Transfer(transfer);
        if (result >= 0) result = AwaitEnd(_machine, start);
        if (result >= 0) return;

        // The machine has lost its place in the data, so it must be set up again.
        string path = _machine.File.Path;
        Dispose();
        throw new DeviceException(result == -Errno.TimedOut
            ? $"{path} did not send a frame of {transfer.Length} bytes in time, as some kernels fail to; " +
              $"{UpdateSystem}."
            : $"{path} failed to send a frame ({Errno.Describe(result)}); 'sudo dmesg' may say why.");
    }

    public void Dispose()
    {
        if (_machine is null) return;

        // A machine that failed in mid-frame may have left pins high. They stay driven low after closing.
        Stop(_machine);
        if (_gpios.Length > 0) _machine.SetLow(MaskOf(_gpios));
        foreach (int gpio in _gpios)
        {
            if (SpiFunctionOf(gpio) is { } function) _machine.SetFunction(gpio, function);
        }
        Close();
        _gpios = [];
    }

    // The kernel leaves each pin's function, direction and level as they are, so the strips see nothing of this.
    private void Close()
    {
        _machine?.File.Dispose();
        _machine = null;
        _encoder = null;
        _bufferBytes = 0;
        _origin = null;
    }

    private int OpenNode(string path)
    {
        int descriptor = kernel.Open(path);
        return descriptor >= 0 ? descriptor : throw new DeviceException(WhyNotOpen(path, descriptor));
    }

    private PioMachine Open(string path)
    {
        var machine = new PioMachine(new DeviceFile(kernel, OpenNode(path), path));
        int result = machine.Claim();
        if (result >= 0) return machine;

        machine.File.Dispose();
        if (-result is not (Errno.WrongDevice or Errno.Invalid or Errno.NotSupported))
            throw new DeviceException(NoRoom(path, "state machine", result));
        throw new DeviceException(
            $"{path} does not answer as a PIO device ({Errno.Describe(result)}); " +
            "set device to /dev/pio0, or leave it out.");
    }

    private string WhyNotOpen(string path, int result) => -result switch
    {
        Errno.NoSuchFile when system.Board == Board.Pi5 =>
            $"{path} does not exist, so the system is too old; {UpdateSystem}.",
        Errno.NoSuchFile =>
            $"{path} does not exist: only a Raspberry Pi 5 has PIO. Use driver: dpi on an earlier Pi, " +
            "or add --virtual away from one.",
        Errno.AccessDenied =>
            $"{DeviceFile.WhyNotOpen(path, result, "gpio")} If 'ls -l {path}' shows the group root, put " +
            "SUBSYSTEM==\"*-pio\", GROUP=\"gpio\", MODE=\"0660\" in /etc/udev/rules.d/99-pio.rules and reboot.",
        _ => DeviceFile.WhyNotOpen(path, result, "gpio"),
    };

    private int Stop(PioMachine machine)
    {
        if (_encoder is not null) kernel.SleepUntil(kernel.Now + SettleTime);
        return machine.Enable(false);
    }

    private void SetBuffer(PioMachine machine, PioWaveform waveform)
    {
        Rp1Dma.RequireFreeChannel(system, machine.File.Path);
        int result = machine.SetBuffer(waveform.TransferBytes);
        if (result >= 0) return;

        string path = machine.File.Path;
        int mostBytes = (PioMachine.LongestShortTransfer - PioEncoder.HeaderBytes) / (waveform.SliceBytes * 8);
        throw new DeviceException(-result switch
        {
            Errno.NotSupported =>
                $"A frame for {path} is {waveform.TransferBytes} bytes, more than this kernel can send; " +
                $"{UpdateSystem}. Or keep each strip to {mostBytes / 3} RGB or {mostBytes / 4} RGBW pixels.",
            Errno.NoMemory =>
                $"The kernel has no memory for a frame of {waveform.TransferBytes} bytes on {path}; " +
                "reboot, or shorten the longest strip.",
            _ =>
                $"{path} has no free DMA channel ({Errno.Describe(result)}); remove overlays that you do not need, " +
                $"for SPI or sound, from {system.BootFolder}/config.txt, then reboot.",
        });
    }

    private int Load(PioMachine machine, PioWaveform waveform)
    {
        if (_origin is { } loaded)
            machine.File.Require(machine.Unload(loaded, PioProgram.Length), "unload its program");
        int origin = machine.Load(PioProgram.Instructions(waveform));
        if (origin < 0) throw new DeviceException(NoRoom(machine.File.Path, "program memory", origin));
        _origin = origin;
        return origin;
    }

    private void SetPins(PioMachine machine, int[] gpios)
    {
        // The program writes every pin between the lowest and the highest, so one that has lost its strip must leave
        // PIO.
        foreach (int gpio in _gpios.Except(gpios))
        {
            // Only a precaution against noise, so a refusal does not matter.
            machine.PullDown(gpio);
            machine.File.Require(machine.SetFunction(gpio, SpiFunctionOf(gpio) ?? NoFunction), $"release GPIO {gpio}");
            machine.File.Require(machine.SetOutputs(1u << gpio, false), $"release GPIO {gpio}");
        }

        // Low first, so that no pin goes live high.
        _gpios = gpios;
        machine.File.Require(machine.SetLow(MaskOf(gpios)), "set its pins low");
        machine.File.Require(machine.SetOutputs(MaskOf(gpios), true), "make its pins outputs");
        foreach (int gpio in gpios) machine.File.Require(machine.SetFunction(gpio, PioFunction), $"take GPIO {gpio}");
    }

    // How long the transfer call took says little, since kernels differ. The frame cannot end before its wire time, and
    // then the FIFO tells whether it began late.
    private int AwaitEnd(PioMachine machine, TimeSpan start)
    {
        TimeSpan latest = kernel.Now + _frameTime;
        kernel.SleepUntil(start + _frameTime + SettleTime);
        while (true)
        {
            TimeSpan now = kernel.Now;
            bool? drained = machine.IsDrained();
            if (drained is null) kernel.SleepUntil(latest);
            if (drained != false) return 0;
            if (now > latest + StallTime) return -Errno.TimedOut;
            kernel.SleepUntil(now + SettleTime);
        }
    }

    // The kernel gives a pin to its SPI bus only at boot, so without this a strip could not move back to the spi
    // driver.
    private int? SpiFunctionOf(int gpio)
    {
        if (Board.Pi5.SpiBusOn(gpio) is not { } bus || !Path.Exists(system.PathOf(bus.Path))) return null;
        return bus.Number <= 1 ? 0 : 8;
    }

    private string NoRoom(string path, string what, int result) =>
        $"{path} has no free {what} ({Errno.Describe(result)}); " +
        $"stop the other programs that 'sudo fuser -v {path}' lists, or remove " +
        $"PIO overlays such as ws2812-pio and pwm-pio from {system.BootFolder}/config.txt and reboot.";

    private static uint MaskOf(int[] gpios) => gpios.Aggregate(0u, (mask, gpio) => mask | 1u << gpio);
}
