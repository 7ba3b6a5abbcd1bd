using System.Buffers.Binary;

namespace PixelBridge.Tests.Hardware.Boot;

/// <summary>A running kernel's device tree as sysfs shows it, with the header's GPIO controller in it.</summary>
internal sealed class MadeUpTree
{
    public const int Header = 1;

    private readonly TempFolder _files;
    private int _lastHandle = Header;

    public MadeUpTree(TempFolder files, string controller = "brcm,bcm2711-gpio")
    {
        _files = files;
        Text("soc/gpio@7e200000/compatible", controller);
        Cells("soc/gpio@7e200000/phandle", Header);
        Cells("soc/gpio@7e200000/#gpio-cells", 2);
    }

    public void Text(string property, params string[] strings) =>
        _files.Write($"sys/firmware/devicetree/base/{property}", string.Concat(strings.Select(text => text + '\0')));

    public void Cells(string property, params int[] cells)
    {
        byte[] bytes = new byte[4 * cells.Length];
        for (int at = 0; at < cells.Length; at++) BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(4 * at), cells[at]);
        File.WriteAllBytes(_files.Write($"sys/firmware/devicetree/base/{property}", ""), bytes);
    }

    /// <summary>Gives the node a handle, and returns it.</summary>
    public int Handle(string node)
    {
        _lastHandle++;
        Cells($"{node}/phandle", _lastHandle);
        return _lastHandle;
    }

    /// <summary>Returns the handle of a new group of the header's pins.</summary>
    public int Group(params int[] gpios)
    {
        string node = $"soc/gpio@7e200000/group{_lastHandle}";
        Cells($"{node}/brcm,pins", gpios);
        return Handle(node);
    }

    public void Device(string node, string compatible, params int[] gpios)
    {
        Text($"{node}/compatible", compatible);
        Text($"{node}/status", "okay");
        Text($"{node}/pinctrl-names", "default");
        Cells($"{node}/pinctrl-0", Group(gpios));
    }

    public void DisplayPort(params int[] gpios) => Device("soc/dpi@7e208000", "brcm,bcm2835-dpi", gpios);

    /// <summary>As the overlay of any camera leaves a Pi 3 or 4.</summary>
    public void Camera()
    {
        Device("soc/i2c0mux", "i2c-mux-pinctrl", 0, 1);
        Text("soc/i2c0mux/pinctrl-names", "i2c0", "i2c_csi_dsi");
        Cells("soc/i2c0mux/pinctrl-1", Group(44, 45));
    }

    public void PoeHat() => Text("soc/firmware/pwm/compatible", "raspberrypi,firmware-poe-pwm");
}
