FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN install -d -o node -g node -m 700 /data && chmod +x dist/cli/main.js && ln -s /app/dist/cli/main.js /usr/local/bin/tripline
USER node
ENV HOST=0.0.0.0 TRIPLINE_DATA_DIR=/data NODE_ENV=production
VOLUME /data
EXPOSE 4680
ENTRYPOINT ["tripline"]
CMD ["start"]
