using System.Text;
using PixelBridge.Patching.Problems;
using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace PixelBridge.Patching.Reading;

/// <summary>
/// YAML to nodes, from the parser's events. YamlDotNet's own node model stops at the first repeated key and has no limit on depth.
/// </summary>
internal sealed class YamlReader(string file, IParser parser)
{
    private readonly Dictionary<AnchorName, Node> _anchors = [];

    public static Node? Read(PatchFile file, ProblemList problems)
    {
        var parser = new Parser(new StringReader(Encoding.UTF8.GetString(file.Content).TrimStart('\uFEFF')));
        var reader = new YamlReader(file.Name, parser);
        try
        {
            parser.Consume<Events.StreamStart>();
            return parser.TryConsume<Events.DocumentStart>(out _) ? reader.ReadNode(1) : new Mapping(new Place(file.Name, 1, 1), []);
        }
        catch (YamlException e)
        {
            problems.Error(reader.PlaceOf(e.Start), $"this is not valid YAML ({e.Message.TrimEnd('.')})", "check the indents, brackets and quotes");
            return null;
        }
    }

    private Node ReadNode(int depth)
    {
        Events.ParsingEvent next = parser.Consume<Events.ParsingEvent>();
        Place place = PlaceOf(next.Start);
        if (depth > Limits.Nesting) throw new YamlException(next.Start, next.End, $"nesting is limited to {Limits.Nesting} levels");
        Node node = next switch
        {
            Events.Scalar scalar => new Scalar(place, scalar.Value),
            Events.SequenceStart => new Sequence(place, ReadItems<Events.SequenceEnd>(depth)),
            Events.MappingStart => new Mapping(place, [.. ReadItems<Events.MappingEnd>(depth).Chunk(2).Select(ToEntry)]),
            Events.AnchorAlias alias when _anchors.TryGetValue(alias.Value, out Node? known) => known,
            _ => throw new YamlException(next.Start, next.End, "this alias has no anchor"),
        };
        if (next is Events.NodeEvent { Anchor.IsEmpty: false } anchored) _anchors[anchored.Anchor] = node;
        return node;
    }

    private List<Node> ReadItems<TEnd>(int depth) where TEnd : Events.ParsingEvent
    {
        var items = new List<Node>();
        while (!parser.TryConsume<TEnd>(out _)) items.Add(ReadNode(depth + 1));
        return items;
    }

    private static Entry ToEntry(Node[] pair) => new(pair[0] as Scalar ?? new Scalar(pair[0].Place, ""), pair[1]);

    private Place PlaceOf(Mark mark) => new(file, (int)mark.Line, (int)mark.Column);
}
