using Atoll.Cluster.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Atoll.Cluster.Api;

/// <summary>What the OpenAPI document says beyond the routes and types that it is generated from.</summary>
internal static class OpenApiDescription
{
    private const string Scheme = "token";

    /// <param name="problems">The refusals that are the route's own.</param>
    public static RouteHandlerBuilder Describe(
        this RouteHandlerBuilder route, string name, string summary, params int[] problems)
    {
        foreach (var status in problems.Concat([401, 403, 503]))
            route.ProducesProblem(status);
        return route.WithName(name).WithSummary(summary);
    }

    public static void Configure(OpenApiOptions options) => options.AddDocumentTransformer((document, _, _) =>
    {
        document.Info = new()
        {
            Title = "Atoll",
            Version = "1",
            Description = "Runs mechanism searches on a cluster. Every node serves every run.",
        };
        document.Servers = [];
        document.Components ??= new();
        document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            [Scheme] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
        };
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];

        var problem = document.Components.Schemas!["ProblemDetails"].Properties!;
        problem["code"] =
            new OpenApiSchema { Type = JsonSchemaType.String, Description = "A lasting name for the fault." };
        problem["key"] = new OpenApiSchema { Type = JsonSchemaType.String, Description = "The job key at fault." };
        problem["question"] = new OpenApiSchema { Type = JsonSchemaType.String, Description = "It goes with choices." };
        problem["choices"] = new OpenApiSchema
        {
            Type = JsonSchemaType.Array,
            Description = "Each has a label for people, and a job key with the value that would settle the fault.",
        };

        // The handlers read the limit and the body themselves, to word their own refusals, so the generator cannot.
        var listing = document.Paths[$"{HttpRoutes.Api}/runs"].Operations![HttpMethod.Get].Parameters!;
        listing.OfType<OpenApiParameter>().Single(parameter => parameter.Name == "limit").Schema =
            new OpenApiSchema { Type = JsonSchemaType.Integer, Minimum = "1", Maximum = $"{RunEndpoints.LargestPage}" };
        return Task.CompletedTask;
    }).AddOperationTransformer((operation, context, _) =>
    {
        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<JsonBody>().SingleOrDefault() is { } body)
        {
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = body.Description,
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object } },
                },
            };
        }

        return Task.CompletedTask;
    });
}
