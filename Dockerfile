FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/envelope \
 && /opt/envelope/bin/pip install --no-cache-dir --constraint /source/constraints.txt "/source[ifc]"

FROM python:3.11-slim-bookworm
RUN apt-get update \
 && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --create-home --uid 1000 envelope \
 && install -d -o envelope -g envelope -m 700 /data
COPY --from=build /opt/envelope /opt/envelope
ENV PATH=/opt/envelope/bin:$PATH ENVELOPE_DATA_DIR=/data PYTHONUNBUFFERED=1
USER envelope
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=15s --start-period=60s \
  CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["envelope", "serve", "--host", "0.0.0.0", "--port", "8000"]
