using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using PixelBridge.Hardware.Dpi;

namespace PixelBridge.Tests.Hardware.Dpi;

public class DrmTests
{
    [Fact]
    public void EveryNumberSizeAndOffsetIsAsInTheKernelsHeaders()
    {
        string compiler = Needs.Program("cc");
        string[] folders = ["/usr/include/drm", "/usr/include/libdrm"];
        string? headers = Array.Find(folders, folder => File.Exists($"{folder}/drm_fourcc.h"));
        Needs.That(headers is not null, "the kernel's DRM headers (libdrm-dev)");

        (string Expression, long Value)[] facts = [.. Constants(), .. typeof(Drm).GetNestedTypes().SelectMany(Layout)];
        using var folder = new TempFolder();
        IEnumerable<string> prints = facts.Select(fact => $"""printf("%lu ", (unsigned long)({fact.Expression}));""");
        string source = folder.Write("facts.c", $$"""
            #include <stddef.h>
            #include <stdio.h>
            #include "{{headers}}/drm.h"
            #include "{{headers}}/drm_fourcc.h"
            int main(void) { {{string.Concat(prints)}} }
            """);
        Tool.Run(compiler, "-o", folder.PathOf("facts"), source);

        IEnumerable<long> values = Tool.Run(folder.PathOf("facts")).TrimEnd().Split(' ').Select(long.Parse);
        Assert.NotEmpty(facts);
        Assert.Equal(facts.Select(fact => fact.Expression).Zip(values), facts);
    }

    private static IEnumerable<(string, long)> Constants() =>
        from field in typeof(Drm).GetFields(BindingFlags.Public | BindingFlags.Static)
        select ($"DRM_{Snake(field.Name).ToUpperInvariant()}", (long)(uint)field.GetRawConstantValue()!);

    private static IEnumerable<(string, long)> Layout(Type type)
    {
        string name = $"struct drm_{Snake(type.Name)}";
        yield return ($"sizeof({name})", Marshal.SizeOf(type));
        foreach (FieldInfo field in type.GetFields())
        {
            yield return ($"offsetof({name}, {Snake(field.Name)})", Marshal.OffsetOf(type, field.Name));

            // Of these only the first element or member is used.
            string part = field.Name switch { "Handles" or "Pitches" => "[0]", "Base" => ".type", _ => "" };
            yield return ($"sizeof((({name} *)0)->{Snake(field.Name)}{part})", Marshal.SizeOf(field.FieldType));
        }
    }

    private static string Snake(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);
}
