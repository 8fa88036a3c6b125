FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/datarefs \
    && /opt/datarefs/bin/pip install --no-cache-dir --constraint /source/requirements.lock "/source[postgres,s3]"

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install --yes --no-install-recommends antiword tesseract-ocr tesseract-ocr-deu \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 1000 datarefs \
    && install --directory --owner datarefs /data /uploads
COPY --from=build /opt/datarefs /opt/datarefs
ENV PATH=/opt/datarefs/bin:$PATH DATAREFS_HOME=/data
USER datarefs
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["datarefs"]
CMD ["serve", "--host", "0.0.0.0"]
