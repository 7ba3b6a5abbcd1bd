using System.IO.Compression;
using System.Security;
using System.Text;
using PixelBridge.Patching;

namespace PixelBridge.Tests.Patching;

/// <summary>Writes small .xlsx files, part by part, as ECMA-376 lays them out.</summary>
internal static class Workbooks
{
    public const int PercentStyle = 2;
    public const int ThreeDecimalsStyle = 3;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    private const string Styles =
        $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='0.000'/></numFmts><cellXfs>" +
        "<xf numFmtId='0'/><xf numFmtId='16'/><xf numFmtId='9'/><xf numFmtId='164'/><xf numFmtId='21'/>" +
        "</cellXfs></styleSheet>";

    /// <summary>Cells are parted by commas. One that starts with &lt; is XML.</summary>
    public static string Row(string cells, string attributes = "") =>
        $"<row {attributes}>{string.Concat(cells.Split(',').Select(Cell))}</row>";

    public static string Styled(double number, int style) => $"<c s='{style}'><v>{number}</v></c>";

    public static string Data(params string[] rows) =>
        $"<sheetData>{string.Concat(rows.Select(row => row.StartsWith("<row") ? row : Row(row)))}</sheetData>";

    public static PatchFile Of(params string[] rows) => Of(("Patch", "visible", Data(rows)));

    public static PatchFile Of(params (string Name, string State, string Xml)[] sheets)
    {
        static string Link(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='{Office}/{type}' Target='{target}'/>";
        static string Links(IEnumerable<string> links) =>
            $"<Relationships xmlns='{Package}'>{string.Concat(links)}</Relationships>";

        var names = sheets.Select((it, n) => $"<sheet name='{it.Name}' state='{it.State}' sheetId='{n}' r:id='s{n}'/>");
        var links = sheets.Select((_, n) => Link($"s{n}", "worksheet", $"worksheets/{n}.xml"));
        string list = $"<sheets>{string.Concat(names)}</sheets>";
        static string Worksheet(string xml) => $"<worksheet xmlns='{Main}'>{xml}</worksheet>";
        return Zip(
        [
            .. sheets.Select((sheet, n) => ($"xl/worksheets/{n}.xml", Worksheet(sheet.Xml))),
            ("_rels/.rels", Links([Link("w", "officeDocument", "xl/workbook.xml")])),
            ("xl/_rels/workbook.xml.rels", Links([.. links, Link("f", "styles", "styles.xml")])),
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Office}'>{list}</workbook>"),
            ("xl/styles.xml", Styles),
        ]);
    }

    public static PatchFile Zip((string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using Stream part = zip.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return new PatchFile("rig.xlsx", bytes.ToArray());
    }

    private static string Cell(string text) => text switch
    {
        "" => "<c/>",
        ['<', ..] => text,
        _ when double.TryParse(text, out _) => $"<c><v>{text}</v></c>",
        _ => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
    };
}
