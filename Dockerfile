# JupyterLab with the Go kernel and the splm notebooks.
#
#   docker build -t splm .
#   docker run --rm -p 127.0.0.1:8888:8888 splm

# docker/check.sh replaces these where no images can be pulled.
ARG MICROMAMBA_IMAGE=docker.io/mambaorg/micromamba:2.3.3
ARG BASE_IMAGE=docker.io/library/debian:bookworm-20251020-slim

FROM ${MICROMAMBA_IMAGE} AS build
USER root
# Go stays in the image, because every cell is compiled. Without cgo it needs no C compiler.
RUN micromamba create --yes --quiet --prefix /opt/go --override-channels --channel conda-forge go-nocgo=1.26.3 \
    && micromamba clean --all --yes --quiet
# The build cache is keyed by these paths, so the last stage repeats them.
ENV PATH=/opt/go/bin:/usr/local/bin:/usr/bin:/bin \
    SPLM_HOME=/opt/splm/home GOMODCACHE=/opt/splm/modules GOCACHE=/opt/splm/cache CGO_ENABLED=0
WORKDIR /opt/splm/src
COPY go.mod go.sum ./
COPY cmd cmd
COPY internal internal
COPY nbhelpers nbhelpers
COPY splm splm
# The launcher pins and installs the rest, as it does in a clone. Its second run
# refills the caches with only what cells need.
RUN go build -buildvcs=false -ldflags='-s -w' -o /opt/splm/bin/splm ./cmd/splm \
    && /opt/splm/bin/splm setup \
    && go clean -cache -modcache \
    && /opt/splm/bin/splm setup
COPY docker/trim.sh /tmp/trim.sh
RUN sh /tmp/trim.sh

FROM ${BASE_IMAGE}
# The user that Jupyter's own images have.
RUN useradd --create-home --uid 1000 --shell /bin/bash jovyan
COPY --from=build /opt/go /opt/go
# Go writes to its caches, and Jupyter to its settings.
COPY --from=build --chown=1000:1000 /opt/splm /opt/splm
# slides, handout and grade read the course from the source; the user edits the other copy.
COPY notebooks /opt/splm/src/notebooks
COPY --chown=1000:1000 notebooks /home/jovyan/notebooks
ENV PATH=/opt/splm/bin:/opt/go/bin:/usr/local/bin:/usr/bin:/bin \
    SPLM_HOME=/opt/splm/home GOMODCACHE=/opt/splm/modules GOCACHE=/opt/splm/cache CGO_ENABLED=0 \
    HOME=/home/jovyan LANG=C.UTF-8 SHELL=/bin/bash
USER 1000
WORKDIR /home/jovyan/notebooks
EXPOSE 8888
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s CMD ["bash", "-c", ": </dev/tcp/127.0.0.1/8888"]
# The address that it prints carries a fresh token.
CMD ["splm", "lab", "--ip", "0.0.0.0", "--no-browser", "."]
