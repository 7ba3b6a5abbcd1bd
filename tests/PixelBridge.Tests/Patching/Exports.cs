using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using PixelBridge.Patching.Export;
using static PixelBridge.Tests.Patching.Patches;

namespace PixelBridge.Tests.Patching;

/// <summary>Exports patches, and reads the files as a console does.</summary>
internal static class Exports
{
    public static ExportResult Export(ExportFormat format, params string[] outputs) =>
        Exporter.Export(Yaml(Outputs(outputs)).Loaded(), format, "rig");

    public static Dictionary<string, byte[]> Unzip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        static byte[] Content(ZipArchiveEntry entry) => new BinaryReader(entry.Open()).ReadBytes((int)entry.Length);
        return zip.Entries.ToDictionary(entry => entry.FullName, Content);
    }

    public static XElement Parse(byte[] bytes) => XElement.Parse(Encoding.UTF8.GetString(bytes));

    public static string Text(XElement element, string name) => element.Attribute(name)!.Value;

    // As a console reads it: a channel counts once for each reference to its geometry, or once if there is none.
    public static IEnumerable<(int Offset, string What)> SlotsOf(byte[] gdtf)
    {
        XElement type = Parse(Unzip(gdtf)["description.xml"]);
        return
            from channel in type.Descendants("DMXChannel")
            where Text(channel, "Offset") != "None"
            from start in type.Descendants("GeometryReference")
                .Where(it => Text(it, "Geometry") == Text(channel, "Geometry"))
                .Select(it => int.Parse(Text(it.Element("Break")!, "DMXOffset"))).DefaultIfEmpty(1)
            from offset in Text(channel, "Offset").Split(',').Index()
            let attribute = Text(channel.Element("LogicalChannel")!, "Attribute")
            select (start + int.Parse(offset.Item) - 2, attribute + (offset.Index > 0 ? "+" : ""));
    }

    public static (int Address, string What)[] SlotsOfScene(ExportResult export)
    {
        var files = Unzip(Assert.Single(export.Files).Content);
        return
        [
            .. from fixture in Parse(files["GeneralSceneDescription.xml"]).Descendants("Fixture")
               from slot in SlotsOf(files[fixture.Element("GDTFSpec")!.Value]).Order()
               select ((int)fixture.Descendants("Address").Single() + slot.Offset, slot.What),
        ];
    }
}
