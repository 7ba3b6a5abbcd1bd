using Microsoft.AspNetCore.Http;

namespace PixelBridge.Web;

internal sealed record Route(string Method, string Path, RequestDelegate Handle);
