# Build from the repository's root: docker build -f deploy/Dockerfile -t atoll:0.1.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0.401-noble AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY src src
RUN --mount=type=cache,target=/root/.nuget/packages \
    dotnet publish src/Atoll.Cli --configuration Release --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0.12-noble
COPY --from=build /app /app
# A new volume takes its owner from the folder that it is mounted on.
RUN ln -s /app/Atoll.Cli /usr/local/bin/atoll && install -d -o 1654 -g 1654 /data /secrets
# The base image's "app" user, by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /data
# The base image has no Kerberos library, which the PostgreSQL driver would otherwise look for.
ENV PGGSSENCMODE=disable
EXPOSE 8080 2552
# Atoll's own command, so that the image needs no curl.
HEALTHCHECK --interval=10s --timeout=10s --start-period=60s CMD ["atoll", "health"]
ENTRYPOINT ["atoll"]
CMD ["node"]
