using System.IO.Compression;
using System.Xml;
using PixelBridge.Patching.Problems;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Patching.Import;

/// <summary>
/// Looks through a workbook before the library does, which has no limits of its own and takes a formula that has no
/// result for an empty cell.
/// </summary>
internal sealed class WorkbookCheck(Place start)
{
    // A worksheet's XML is about ten times as long as its text.
    private const int MostUnpacked = 16 * Limits.FileBytes;

    // Excel's own limit.
    private const int LongestText = 32_767;

    private const string CopyOut = "copy the patch's rows to a new workbook, or save them as CSV";
    private const string Resave = "save it as an .xlsx workbook with no password, or as CSV";

    public static ImportException TooLarge(Place place, string what, string limit) =>
        new(place, $"{what} is past the limit of {limit}", CopyOut);

    /// <exception cref="ImportException">The workbook is not to be read.</exception>
    public void Run(byte[] content)
    {
        if (content.Length > Limits.FileBytes) throw TooLarge(start, "the file", "1 MB");
        if (content[0] != 'P')
            throw new ImportException(start, "this is an .xls workbook, or it has a password", Resave);

        // Unpacking stops at the length that an entry declares.
        using var zip = new ZipArchive(new MemoryStream(content));
        if (zip.Entries.Any(entry => entry.Length is < 0 or > MostUnpacked) ||
            zip.Entries.Sum(entry => entry.Length) > MostUnpacked)
        {
            throw TooLarge(start, "unpacked, the workbook", "16 MB");
        }

        ZipArchiveEntry[] parts =
            [.. zip.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))];
        if (!parts.Any(part => part.Name.Contains("workbook", StringComparison.OrdinalIgnoreCase)))
            throw new ImportException(start, "this is a zip file or a document, but no .xlsx workbook", Resave);
        foreach (ZipArchiveEntry part in parts.Where(part => part.Length > 0)) Check(part);
    }

    private void Check(ZipArchiveEntry part)
    {
        using Stream stream = part.Open();
        using var xml = XmlReader.Create(stream);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" }) CheckRow(xml);
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" }) ReadCell(xml);
        }
    }

    private void CheckRow(XmlReader xml)
    {
        int filled = 0;
        foreach (XmlReader inner in Within(xml).Where(it => it is { NodeType: XmlNodeType.Element, LocalName: "c" }))
        {
            string name = inner.GetAttribute("r") ?? "";
            bool isText = inner.GetAttribute("t") == "str";
            var (hasFormula, hasValue) = ReadCell(inner);
            if (hasValue && ++filled > Limits.Columns) throw TooLarge(start, "a row", $"{Limits.Columns} columns");
            if (!hasFormula || hasValue || isText) continue;
            string found = $"the formula in cell {Printable(name, 12)} has never been worked out";
            throw new ImportException(start, found, "open the workbook in a spreadsheet and save it");
        }
    }

    // A cell, or a text that cells share.
    private (bool HasFormula, bool HasValue) ReadCell(XmlReader xml)
    {
        bool hasFormula = false;
        string element = "";
        long length = 0;
        foreach (XmlReader inner in Within(xml))
        {
            if (inner.NodeType == XmlNodeType.Element) element = inner.LocalName;
            if (inner.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && element != "f") length += inner.Value.Length;
            hasFormula |= element == "f";
        }
        if (length > LongestText) throw TooLarge(start, "a cell", $"{LongestText} characters");
        return (hasFormula, length > 0);
    }

    // The reader at each node inside the element that it is on.
    private static IEnumerable<XmlReader> Within(XmlReader xml)
    {
        int depth = xml.Depth;
        if (xml.IsEmptyElement) yield break;
        while (xml.Read() && xml.Depth > depth) yield return xml;
    }
}
