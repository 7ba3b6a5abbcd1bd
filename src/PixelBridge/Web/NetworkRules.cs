using System.Net;
using PixelBridge.Network;
using PixelBridge.Patching.Plans;
using PixelBridge.Reloading;
using PixelBridge.Setup.Networking;

namespace PixelBridge.Web;

/// <summary>Whether the patch would still work under another name or address. Each gives the remedy, or null.</summary>
internal static class NetworkRules
{
    /// <param name="node">The name that the patch's <c>node</c> keys are held against now.</param>
    public static string? AgainstName(string name, string node, Plan? plan)
    {
        if (plan?.NodeOf(node)?.Name is not { } named || plan.NodeOf(name)?.Name is not null) return null;
        return $"The patch gives outputs to the node '{named}', and under the name '{name}' they would go dark. " +
               $"First take out those 'node' keys, or add outputs with 'node: {name}'.";
    }

    /// <param name="link">The interface as it is now.</param>
    public static string? AgainstAddress(AddressChoice choice, Link link, Plan? plan, NodeOptions options)
    {
        IPAddress? listen = (options.OverridesWeb ? options.Web : plan?.Web)?.Address;
        if (listen is not null && !PagePort.IsEverywhere(listen) && $"{listen}" != choice.Host())
        {
            string setting = options.OverridesWeb ? "--web" : "web.listen";
            return $"The page is served only on {listen}, so it could not be opened on the new address. " +
                   $"First change the address in {setting} to 0.0.0.0.";
        }

        string? input = options.Interface ?? plan?.Input.Interface;
        if (input is null || input == link.Name || input == choice.Host() || !link.IsCalled(input)) return null;
        return $"Consoles are heard only on {input}, which would be gone. " +
               $"First change input.interface, or --interface, to {link.Name}.";
    }
}
