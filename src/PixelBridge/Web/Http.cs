using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PixelBridge.Reports;

namespace PixelBridge.Web;

/// <summary>Reading a request and writing its answer.</summary>
internal static class Http
{
    public const int MostJsonBytes = 4096;
    public const string PlainText = "text/plain; charset=utf-8";
    public const string JsonText = "application/json; charset=utf-8";

    public static Task Send<T>(this HttpContext http, int status, T value, JsonTypeInfo<T> type)
    {
        http.Response.StatusCode = status;
        return http.Response.WriteAsJsonAsync(value, type, cancellationToken: http.RequestAborted);
    }

    public static Task SendText(this HttpContext http, int status, string text, string contentType = PlainText)
    {
        http.Response.StatusCode = status;
        http.Response.ContentType = contentType;
        return http.Response.WriteAsync(text, http.RequestAborted);
    }

    public static Task Refuse(this HttpContext http, int status, string why) =>
        http.Send(status, new Reply(why, []), Json.Default.Reply);

    public static Task Agree(this HttpContext http, int status = StatusCodes.Status200OK) =>
        http.Send(status, new Reply(null, []), Json.Default.Reply);

    /// <summary>The node's end of the connection.</summary>
    public static IPEndPoint OwnAddress(this HttpContext http)
    {
        IPAddress address = http.Connection.LocalIpAddress!;
        return new IPEndPoint(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address, http.Connection.LocalPort);
    }

    /// <summary>Null if it is not such JSON.</summary>
    public static T? Parse<T>(byte[] body, JsonTypeInfo<T> type) where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(body, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Null if it has been refused.</summary>
    public static async Task<byte[]?> ReadBody(this HttpContext http, int limit)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        try
        {
            // Grown and then copied, a large body would take three times its size.
            long? length = http.Request.ContentLength;
            using var body = new MemoryStream(length <= limit ? (int)length : 0);
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            return body.Length == body.Capacity ? body.GetBuffer() : body.ToArray();
        }
        catch (BadHttpRequestException e)
        {
            bool isTooLarge = e.StatusCode == StatusCodes.Status413PayloadTooLarge;
            await http.Refuse(e.StatusCode, isTooLarge ? $"The body is past the limit of {limit} bytes." : e.Message);
            return null;
        }
    }
}
