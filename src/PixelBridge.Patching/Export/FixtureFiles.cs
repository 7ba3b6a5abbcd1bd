using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace PixelBridge.Patching.Export;

/// <summary>XML, zip and identifiers, as the fixture formats share them.</summary>
internal static class FixtureFiles
{
    private static readonly DateTimeOffset NoDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static XAttribute[] With(params (string Name, object Value)[] attributes) =>
        [.. attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value))];

    public static byte[] Xml(params XNode[] nodes)
    {
        using var bytes = new MemoryStream();
        var settings = new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n" };
        using (var writer = XmlWriter.Create(bytes, settings)) new XDocument(nodes).Save(writer);
        return bytes.ToArray();
    }

    public static byte[] Zip(IEnumerable<ExportedFile> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ExportedFile file in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(file.Name);
                entry.LastWriteTime = NoDate;
                using Stream stream = entry.Open();
                stream.Write(file.Content);
            }
        }
        return bytes.ToArray();
    }

    /// <summary>
    /// A version 8 UUID made from a name, so that a console knows a fixture again in the next export.
    /// </summary>
    public static string Uuid(string name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{Exporter.Maker}\n{name}"));
        hash[6] = (byte)(hash[6] & 0x0F | 0x80);
        hash[8] = (byte)(hash[8] & 0x3F | 0x80);
        return new Guid(hash.AsSpan(0, 16), bigEndian: true).ToString().ToUpperInvariant();
    }
}
