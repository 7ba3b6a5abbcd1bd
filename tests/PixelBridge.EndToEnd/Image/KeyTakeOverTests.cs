using System.Text;

namespace PixelBridge.EndToEnd.Image;

public sealed class KeyTakeOverTests : IDisposable
{
    private readonly Card _card = new();

    public void Dispose() => _card.Dispose();

    [Theory]
    [InlineData("key.txt", "utf-8", "12345678", "12345678")]
    [InlineData("KEY.TXT", "utf-8", "\r\n  Bühne links\u00A0\r\n\r\n", "Bühne links")]
    [InlineData("Key.txt.txt", "utf-16", "Bühne links\r\n", "Bühne links")]
    [InlineData("key", "utf-16BE", "-n $(id) \\n %s\r", "-n $(id) \\n %s")]
    public void AKeyIsTakenAndErased(string name, string encoding, string text, string key)
    {
        _card.Put(name, text, Encoding.GetEncoding(encoding));
        _card.Put($"._{name}", "\0\u0005\u0016\u0007");
        string sameSectors = _card.PathOf("link");
        Tool.Run("ln", _card.PathOf($"card/{name}"), sameSectors);

        _card.Boot();

        Assert.Equal(Encoding.UTF8.GetBytes(key + "\n"), File.ReadAllBytes(_card.PathOf("state/web.key")));
        Assert.Equal("600\n", Tool.Run("stat", "-c", "%a", _card.PathOf("state/web.key")));
        Assert.Equal(["web.key"], _card.FilesIn("state"));
        Assert.Equal(["README.txt", "result.txt"], _card.FilesIn("card"));
        Assert.Equal([0], File.ReadAllBytes(sameSectors).Distinct());
        Assert.DoesNotContain(key, _card.Result);
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(8, true)]
    [InlineData(100, true)]
    [InlineData(101, false)]
    public void AKeyIsCountedInCharacters(int length, bool isTaken)
    {
        _card.Put("key.txt", new string('é', length));
        _card.Boot();
        Assert.Equal([isTaken ? "web.key" : "unclaimed"], _card.FilesIn("state"));
    }

    [Theory]
    [InlineData("key.txt", "", "it has 0 characters")]
    [InlineData("key.txt", "first line\nsecond line", "more than one line")]
    [InlineData("key.txt", "with\ta tab", "a tab")]
    [InlineData("key.txt", "Bühne links", "not saved as UTF-8")]
    [InlineData("key.txt", @"{\rtf1\ansi open sesame}", "rich text")]
    [InlineData("key.rtf", @"{\rtf1\ansi open sesame}", "not plain text")]
    public void AnUnusableKeyIsErasedAndTheNodeCanStillBeClaimed(string name, string text, string reason)
    {
        _card.Put(name, text, Encoding.Latin1);

        _card.Boot();

        Assert.Contains(reason, _card.Result);
        Assert.Equal(["unclaimed"], _card.FilesIn("state"));
        Assert.Equal(["README.txt", "result.txt"], _card.FilesIn("card"));
    }

    [Fact]
    public void AKeyThatWasErasedJustBeforeAPowerCutStaysTheKey()
    {
        File.WriteAllText(_card.PathOf("state/web.key"), "open sesame\n");
        _card.Put("key.txt", new string('\0', 512));

        _card.Boot();

        Assert.Equal("open sesame\n", File.ReadAllText(_card.PathOf("state/web.key")));
        Assert.DoesNotContain("NOT", _card.Result);
    }

    [Fact]
    public void ALinkInTheDaemonsFolderIsReplacedAndNotFollowed()
    {
        string other = _card.PathOf("other");
        File.WriteAllText(other, "untouched");
        File.CreateSymbolicLink(_card.PathOf("state/web.key"), other);
        File.CreateSymbolicLink(_card.PathOf("state/.web.key.new"), other);
        _card.Put("key.txt", "open sesame");

        _card.Boot();

        Assert.Equal("untouched", File.ReadAllText(other));
        Assert.Equal("open sesame\n", File.ReadAllText(_card.PathOf("state/web.key")));
    }
}
